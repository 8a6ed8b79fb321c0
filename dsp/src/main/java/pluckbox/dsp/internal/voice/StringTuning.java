package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * Finds the delay and the filters that put a string's fundamental at a given frequency and decay rate.
 *
 * <p>The loop of {@link StringCoefficients} has a pole at z = exp((-decay + j 2 pi hz) / rate) where its gain at that z is exactly 1. The phase of this
 * equation gives the delay, and its magnitude the loss. It is solved for the rounded coefficients that the loop will really have.
 *
 * <p>The tuning allpass takes the fraction of a sample at the pluck, since it loses nothing even on the highest notes. It also takes the slight pitch rise
 * of a pluck. It would click if it jumped, so bends leave it alone and read the delay line by interpolation.
 */
public final class StringTuning {

    /** A shorter loop has no room for the stiffness and shelf stages, and few partials for them to act on. */
    private static final double SHORTEST_STIFF_PERIOD = 20;

    /** The allpass takes a pluck's rise up to this many samples, and this share of the period; more would colour the tone. */
    private static final double MOST_RISE_SAMPLES = 2.5;

    private static final double MOST_RISE_SHARE = 0.02;
    private static final double SHORTEST_PERIOD = 4.5;
    private static final double SHORTEST_DELAY = 2;

    /** A loop cannot die much faster than it goes round. */
    private static final double MOST_LOSS_PER_PERIOD = 3;

    private final int rateHz;
    private final StiffnessAllpass stiffness = new StiffnessAllpass();
    private final LossFilter losses = new LossFilter();

    /** Whether {@link #splitDelay} has chosen the stages, which then stay until {@link #reset}. */
    private boolean started;

    private boolean stiff;
    private int allpassQ15;
    private int lossQ19;
    private double fraction;
    private float samplesPerSemitone;
    private double period;
    private double cosine;
    private double sine;
    private double decayPerSample;
    private double delaySamples;

    /** The real and imaginary parts of 1/z at the wanted pole. */
    private double re;

    private double im;

    public StringTuning(int rateHz) {
        this.rateHz = rateHz;
    }

    /** Readies it for a new note. */
    void reset() {
        started = false;
    }

    /** Like the other {@code aim}, with no shelf. */
    public void aim(double hz, double decayRate, double trebleDecayRate, int longestPeriod) {
        aim(hz, decayRate, trebleDecayRate, 0, 0, longestPeriod);
    }

    /**
     * Chooses the loss filter. Follow it with {@link #splitDelay} at a pluck, or else with {@link #moveDelay}.
     *
     * @param decayRate of the fundamental, in nepers a second
     * @param trebleDecayRate what a partial at 4 kHz loses on top of that; it grows with the square of frequency
     * @param shelfDecayRate what a partial far above {@code shelfHz} loses besides; at that corner it is half
     */
    public void aim(
            double hz,
            double decayRate,
            double trebleDecayRate,
            double shelfDecayRate,
            double shelfHz,
            int longestPeriod) {
        double newPeriod = RealTimeMath.clamp(rateHz / hz, SHORTEST_PERIOD, longestPeriod);
        if (newPeriod != period) {
            period = newPeriod;
            cosine = RealTimeMath.cos(angle());
            sine = RealTimeMath.sin(angle());
        }
        if (!started) {
            stiff = shelfDecayRate > 0 && period >= SHORTEST_STIFF_PERIOD;
            losses.setCorner(shelfHz, rateHz);
        }
        decayPerSample = Math.min(decayRate / rateHz, MOST_LOSS_PER_PERIOD / period);
        double roundSeconds = period / rateHz;
        losses.design(
                1 - cosine,
                decayPerSample * period,
                trebleDecayRate * roundSeconds,
                stiff ? shelfDecayRate * roundSeconds : 0,
                rateHz);
        double growth = StrictMath.exp(decayPerSample);
        re = growth * cosine;
        im = -growth * sine;
    }

    private double angle() {
        return 2 * Math.PI / period;
    }

    /** The largest rise, in semitones, that the allpass can take. */
    double mostRise() {
        return Math.min(MOST_RISE_SHARE, MOST_RISE_SAMPLES / period) * 12 / RealTimeMath.LN_2;
    }

    /** Gives the delay line a whole number of samples, and the allpass from a half to one and a half, and room for a rise. */
    void splitDelay(double inharmonicity, double detuneSemitones, double riseSemitones) {
        samplesPerSemitone = (float) (period * RealTimeMath.LN_2 / 12);
        double riseSamples = riseSemitones * samplesPerSemitone;
        started = true;
        stiff |= inharmonicity > 0 && period >= SHORTEST_STIFF_PERIOD;
        // Two loops of one note get the same stiffness filter. If it were rounded for each, their upper partials would
        // beat at random.
        stiffness.design(stiff ? inharmonicity : 0, period * RealTimeMath.exp2(detuneSemitones / 12));
        // With a coefficient of 0 the allpass is one sample of delay.
        allpassQ15 = 0;
        double delay = period + 1 - pipelineSamples() - filterLag() / angle();
        delaySamples = Math.max(SHORTEST_DELAY, Math.floor(delay - 0.5 - riseSamples));
        fraction = Math.max(riseSamples + 0.1, delay - delaySamples);
        allpassQ15 = Formats.fixed(
                RealTimeMath.sin(angle() * (1 - fraction) / 2) / RealTimeMath.sin(angle() * (1 + fraction) / 2),
                Formats.LOOP_BITS);
        chooseLoss(0);
    }

    /** Keeps the allpass, and gives the delay line the rest. */
    void moveDelay() {
        double angle = angle();
        double delay = Math.max(SHORTEST_DELAY, period - pipelineSamples() - filterLag() / angle);
        // The interpolation's remainder, with p = f (1 - f): it lags by w^2 p (1 - 2f) / 12 samples too many, and loses
        // w^4 p (1 - p) / 8.
        double f = delay - Math.floor(delay);
        double parabola = f * (1 - f);
        delaySamples = delay - angle * angle * parabola * (1 - 2 * f) / 12;
        chooseLoss(angle * angle * angle * angle * parabola * (1 - parabola) / 8);
    }

    private int pipelineSamples() {
        return StringCoefficients.PIPELINE_SAMPLES + (stiff ? StringCoefficients.STIFF_PIPELINE_SAMPLES : 0);
    }

    /** Whether the loop can be made short enough for a frequency. */
    boolean reaches(double hz) {
        double stages = stiff ? stiffness.delaySamples() + StringCoefficients.STIFF_PIPELINE_SAMPLES : 0;
        return rateHz / hz > stages + fraction + SHORTEST_PERIOD;
    }

    /** A partial's decay in nepers a second, after {@link #aim}. */
    public double decayRateAt(double hz) {
        double ratio = losses.power(1 - cosine) / losses.power(1 - RealTimeMath.cos(2 * Math.PI * hz / rateHz));
        return rateHz * (decayPerSample + StrictMath.log(ratio) / 2 / period);
    }

    /** The frequencies of the first partials of a string with this stiffness, after {@link #aim}. It allocates, and is not for a loop that sounds. */
    public double[] partialsHz(double inharmonicity, int count) {
        splitDelay(inharmonicity, 0, 0);
        double[] partials = new double[count];
        for (int k = 1; k <= count; k++) {
            double w = k * angle();
            for (int round = 0; round < 8 && w < Math.PI; round++) {
                re = RealTimeMath.cos(w);
                im = -RealTimeMath.sin(w);
                w = (2 * Math.PI * k - filterLag()) / (delaySamples + pipelineSamples());
            }
            partials[k - 1] = w * rateHz / (2 * Math.PI);
        }
        reset();
        return partials;
    }

    /** The lag of all the filters at the wanted pole, in radians. */
    private double filterLag() {
        double allpass = Formats.real(allpassQ15, Formats.LOOP_BITS);
        double pole = 1 - losses.feed();
        double lag = phase(1, allpass) - phase(allpass, 1) + phase(1, -pole);
        if (!stiff) {
            return lag;
        }
        double shelfPole = 1 - losses.corner();
        double shelf = losses.depthQ12() == 0
                ? 0
                : phase(1, -shelfPole) - phase(1 - losses.depth(), losses.depth() - shelfPole);
        double stiffLag = phase(1, stiffness.a1(), stiffness.a2()) - phase(stiffness.a2(), stiffness.a1(), 1);
        return lag + shelf + stiffness.sections() * (stiffLag < 0 ? stiffLag + 2 * Math.PI : stiffLag);
    }

    private double filterPower() {
        double allpass = Formats.real(allpassQ15, Formats.LOOP_BITS);
        double feed = losses.feed();
        double power = power(allpass, 1, 0) * feed * feed / (power(1, allpass, 0) * power(1, feed - 1, 0));
        if (!stiff) {
            return power;
        }
        double shelfPole = 1 - losses.corner();
        double section = power(stiffness.a2(), stiffness.a1(), 1) / power(1, stiffness.a1(), stiffness.a2());
        double shelf = power(1 - losses.depth(), losses.depth() - shelfPole, 0) / power(1, -shelfPole, 0);
        return power * shelf * (stiffness.sections() == 1 ? section : section * section);
    }

    private double phase(double c0, double c1) {
        return RealTimeMath.atan2(c1 * im, c0 + c1 * re);
    }

    /** The phase of c0 + c1 / z + c2 / z^2 at the wanted pole. */
    private double phase(double c0, double c1, double c2) {
        return RealTimeMath.atan2((c1 + 2 * c2 * re) * im, c0 + c1 * re + c2 * (re * re - im * im));
    }

    /** The squared magnitude of the same. */
    private double power(double c0, double c1, double c2) {
        double real = c0 + c1 * re + c2 * (re * re - im * im);
        double imaginary = (c1 + 2 * c2 * re) * im;
        return real * real + imaginary * imaginary;
    }

    private void chooseLoss(double interpolationLoss) {
        double delayLoss = decayPerSample * (delaySamples + pipelineSamples());
        double exact = StrictMath.exp(interpolationLoss - delayLoss) / Math.sqrt(filterPower());
        double stable = 1 / (1 + 0.1 * delayLoss);
        lossQ19 = Math.max(1, Formats.fixed(1 - Math.min(exact, stable), Formats.LOSS_BITS));
    }

    public double periodSamples() {
        return period;
    }

    /** The fundamental's decay in nepers a sample, after the limit above. */
    public double decayPerSample() {
        return decayPerSample;
    }

    /** The delay for a period of {@code stretch} times the one that was solved for, with the filters' lag taken as it was. */
    long delayQ32(double stretch, int longestPeriod) {
        double delay = delaySamples + period * (stretch - 1);
        long delayQ32 = (long) (delay * (1L << Formats.DELAY_BITS));
        return Math.max(
                (long) SHORTEST_DELAY << Formats.DELAY_BITS,
                Math.min((long) longestPeriod << Formats.DELAY_BITS, delayQ32));
    }

    /** With its delay shortened by a rise; at low frequencies a delay of d has the coefficient 2 / (1 + d) - 1. */
    int allpassQ15(double riseSemitones) {
        double riseSamples = riseSemitones * samplesPerSemitone;
        return allpassQ15
                + Formats.fixed(2 * riseSamples / ((1 + fraction) * (1 + fraction - riseSamples)), Formats.LOOP_BITS);
    }

    /** Sets the coefficients that stay for the life of a note. */
    void setStages(StringCoefficients string) {
        string.stiff = stiff;
        string.veryStiff = stiff && stiffness.sections() == 2;
        string.stiffnessA1Q15 = stiffness.a1Q15();
        string.stiffnessA2Q15 = stiffness.a2Q15();
        string.shelfCornerQ8 = losses.cornerQ8();
    }

    void moveLosses(StringCoefficients string, boolean atOnce) {
        string.shelfDepthQ12.move(losses.depthQ12(), atOnce);
        string.poleFeedQ15.move(losses.feedQ15(), atOnce);
        string.lossQ19.move(lossQ19, atOnce);
    }
}
