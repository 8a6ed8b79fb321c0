package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * Finds the delay and the loss filter that put a string's fundamental at a given frequency and decay rate.
 *
 * <p>The loop is delay, dispersion, allpass, loss. It has a pole at z = exp((-decay + j 2 pi hz) / rate) where its gain at that z
 * is exactly 1: the phase of this equation gives the delay, and its magnitude the gain.
 *
 * <p>The allpass takes the fraction of a sample at the pluck, since it loses nothing even on the highest notes. It also takes the slight rise of a pluck. It would click if it leapt, so bends leave it alone and read the delay line by Lagrange interpolation.
 */
public final class StringTuning {
    /** The interpolator reads up to two samples behind the delay; the rest is room to write before the line is copied back. */
    public static final int GUARD_SAMPLES = 10;

    /** The allpass takes a pluck's rise up to this many samples, and this share of the period; more would colour the tone. */
    private static final double MOST_RISE_SAMPLES = 2.5;

    private static final double MOST_RISE_SHARE = 0.02;

    private static final double SHORTEST_PERIOD = 4.5;
    private static final double SHORTEST_DELAY = 2;

    /** A loop cannot die much faster than it goes round. */
    private static final double MOST_LOSS_PER_PERIOD = 3;

    /** The lowpass may cause at most this share of the fundamental's loss; the rest keeps the gain at DC below 1. */
    private static final double LOWPASS_SHARE = 0.8;

    /** The stages' stretch levels off towards the top, so they are given this much more at the bottom. */
    private static final double STRETCH = 1.25;

    /** The most of a period that the stages may take, which leaves room to bend an octave and a half up. */
    private static final double MOST_DISPERSION_SHARE = 0.25;

    private static final double TREBLE_HZ = 4_000;

    private final int rateHz;
    private double allpass;
    private double fraction;
    private double dispersion;
    private double angle;
    private double decayPerSample;
    private double pole;

    /** The real and imaginary parts of 1/z at the wanted pole. */
    private double re;

    private double im;
    private double delaySamples;
    private double gain;

    public StringTuning(int rateHz) {
        this.rateHz = rateHz;
    }

    /**
     * Chooses the loss filter's pole. Follow it with {@link #splitDelay} at a pluck, or else with {@link #moveDelay}.
     *
     * @param decayRate of the fundamental, in nepers a second
     * @param trebleDecayRate what a partial at 4 kHz loses on top of that; it grows with the square of frequency
     */
    public void aim(double hz, double decayRate, double trebleDecayRate, int lineLength) {
        double period = RealTimeMath.clamp(rateHz / hz, SHORTEST_PERIOD, lineLength - GUARD_SAMPLES);
        angle = 2 * Math.PI / period;
        decayPerSample = Math.min(decayRate / rateHz, MOST_LOSS_PER_PERIOD / period);
        double cosine = RealTimeMath.cos(angle);

        // With spread = pole / (1 - pole)^2, the lowpass loses about spread (1 - cos w) nepers on each round.
        double trebleAngle = 2 * Math.PI * TREBLE_HZ / rateHz;
        double wanted = 2 * trebleDecayRate * period / rateHz / (trebleAngle * trebleAngle);
        double allowed = LOWPASS_SHARE * decayPerSample * period / (1 - cosine);
        double spread = wanted * allowed / (wanted + allowed);
        pole = quantised(2 * spread / (2 * spread + 1 + Math.sqrt(4 * spread + 1)));

        double growth = StrictMath.exp(decayPerSample);
        re = growth * cosine;
        im = -growth * RealTimeMath.sin(angle);
    }

    /** The equation is solved for the coefficients that the loop will really have. */
    private static double quantised(double coefficient) {
        return Formats.real(Formats.q20(coefficient), Formats.LOOP_BITS);
    }

    /** The largest rise, in semitones, that the allpass can take. */
    double mostRise() {
        return Math.min(MOST_RISE_SHARE, MOST_RISE_SAMPLES / periodSamples()) * 12 / RealTimeMath.LN_2;
    }

    double samplesPerSemitone() {
        return periodSamples() * RealTimeMath.LN_2 / 12;
    }

    /** Gives the delay line a whole number of samples, and the allpass from a half to one and a half, and room for a rise. */
    void splitDelay(double stiffness, double riseSamples) {
        chooseDispersion(stiffness);
        double delay = delayBesideLoss();
        delaySamples = Math.floor(delay - 0.5 - riseSamples);
        fraction = delay - delaySamples;
        allpass =
                quantised(RealTimeMath.sin(angle * (1 - fraction) / 2) / RealTimeMath.sin(angle * (1 + fraction) / 2));
        chooseGain(0);
    }

    /** Keeps the allpass, and gives the delay line the rest. */
    void moveDelay() {

        double delay = Math.max(SHORTEST_DELAY, delayBesideLoss() - lag(allpass) / angle);

        // The remainder of cubic interpolation: it loses w^4 (f+1) f (f-1) (f-2) / 24, a little off centre in time.
        double f = delay - Math.floor(delay);
        double loss = angle * angle * angle * angle * (f + 1) * f * (f - 1) * (f - 2) / 24;
        delaySamples = delay + loss * (2 - 4 * f) / 5;
        chooseGain(loss);
    }

    /** A stage with delay d at DC has (d^3 - d) w^2 / 12 less at w, and partial k needs period B k^2 / 2 less in all. */
    private void chooseDispersion(double stiffness) {
        int stages = StringCoefficients.DISPERSION_STAGES;
        double wanted = STRETCH * 6 * periodSamples() * stiffness / (stages * angle * angle);
        double delay = 1 + StrictMath.cbrt(wanted);
        for (int round = 0; round < 5; round++) {
            delay -= (delay * delay * delay - delay - wanted) / (3 * delay * delay - 1);
        }
        delay = Math.min(delay, MOST_DISPERSION_SHARE * periodSamples() / stages);
        dispersion = delay > 1.001
                ? Math.scalb(
                        Math.rint(Math.scalb((1 - delay) / (1 + delay), Formats.DISPERSION_BITS)),
                        -Formats.DISPERSION_BITS)
                : 0;
    }

    /** Whether the loop can be made short enough for a frequency. */
    boolean reaches(double hz) {
        double stages =
                dispersion == 0 ? 0 : StringCoefficients.DISPERSION_STAGES * (1 - dispersion) / (1 + dispersion);
        return rateHz / hz > stages + fraction + SHORTEST_PERIOD;
    }

    /** A partial's decay in nepers a second, after {@link #aim}. */
    public double decayRateAt(double hz) {
        double lowpass = power(1 - pole, 0) + 2 * pole * (1 - RealTimeMath.cos(2 * Math.PI * hz / rateHz));
        double atFundamental = power(1 - pole, 0) + 2 * pole * (1 - RealTimeMath.cos(angle));
        return rateHz * (decayPerSample + StrictMath.log(lowpass / atFundamental) / 2 / periodSamples());
    }

    private double lag(double coefficient) {
        return StrictMath.atan2(coefficient * im, 1 + coefficient * re) - StrictMath.atan2(im, coefficient + re);
    }

    private double allpassPower(double coefficient) {
        return power(coefficient + re, im) / power(1 + coefficient * re, coefficient * im);
    }

    /** What is left of the period for the delay line and the tuning allpass. */
    private double delayBesideLoss() {
        double stages = dispersion == 0 ? 0 : StringCoefficients.DISPERSION_STAGES * lag(dispersion);
        return (2 * Math.PI - StrictMath.atan2(-pole * im, 1 - pole * re) - stages) / angle;
    }

    private void chooseGain(double interpolationLoss) {
        double allpassPower = allpassPower(allpass);
        for (int stage = 0; dispersion != 0 && stage < StringCoefficients.DISPERSION_STAGES; stage++) {
            allpassPower *= allpassPower(dispersion);
        }
        double exact = Math.sqrt(power(1 - pole * re, pole * im) / allpassPower)
                * StrictMath.exp(interpolationLoss - decayPerSample * delaySamples);
        double stable = (1 - pole) / (1 + 0.1 * decayPerSample * delaySamples);
        gain = Math.min(exact, stable);
    }

    private static double power(double real, double imaginary) {
        return real * real + imaginary * imaginary;
    }

    public double periodSamples() {
        return 2 * Math.PI / angle;
    }

    /** The fundamental's decay in nepers a sample, after the limit above. */
    public double decayPerSample() {
        return decayPerSample;
    }

    long delayQ32() {
        return Formats.q32(delaySamples);
    }

    /** With its delay shortened by a rise; at low frequencies a delay of d has the coefficient 2 / (1 + d) - 1. */
    int allpassQ20(double riseSamples) {
        return Formats.q20(allpass + 2 * riseSamples / ((1 + fraction) * (1 + fraction - riseSamples)));
    }

    int dispersionQ15() {
        return (int) Math.scalb(dispersion, Formats.DISPERSION_BITS);
    }

    int gainQ30() {
        return Formats.q30(gain / (1 - pole));
    }

    int poleQ20() {
        return Formats.q20(pole);
    }
}
