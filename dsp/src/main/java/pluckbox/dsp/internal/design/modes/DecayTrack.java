package pluckbox.dsp.internal.design.modes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;

/** One peak followed through time, as a sinusoid's amplitude and phase in overlapping windows. */
final class DecayTrack {
    private static final int FRAMES = 48;

    /** The frames span this many of the mode's time constants: 35 dB. */
    private static final double SPAN_TIME_CONSTANTS = 4;

    private final Peak peak;
    private final double hopSeconds;
    private final Complex[] frames = new Complex[FRAMES];

    /**
     * The window is long enough to reject neighbouring peaks. It scales a decaying sinusoid, but keeps its decay rate.
     */
    DecayTrack(PeakSurvey survey, Peak peak) {
        this.peak = peak;
        double[] x = survey.knock.samples();
        int length = (int) Math.min(x.length / 2.0, 4.0 * Knock.RATE_HZ / survey.spacingHz(peak));
        double span = Math.min(SPAN_TIME_CONSTANTS * Knock.RATE_HZ / peak.decayRate(), 0.7 * x.length - length);
        int hop = Math.max(1, (int) (span / FRAMES));
        hopSeconds = (double) hop / Knock.RATE_HZ;

        // Skip the first milliseconds, which hold the lead-in and the impact.
        int first = Math.min(x.length / 20, Knock.RATE_HZ / 200);
        double angle = -2 * Math.PI * peak.hz() / Knock.RATE_HZ;
        double[] window = Signals.hann(length);
        double[] re = IntStream.range(0, length)
                .mapToDouble(n -> window[n] * RealTimeMath.cos(angle * n))
                .toArray();
        double[] im = IntStream.range(0, length)
                .mapToDouble(n -> window[n] * RealTimeMath.sin(angle * n))
                .toArray();
        for (int frame = 0; frame < FRAMES; frame++) {
            int start = first + frame * hop;
            double sumRe = 0;
            double sumIm = 0;
            for (int n = 0; n < Math.min(length, x.length - start); n++) {
                sumRe += x[start + n] * re[n];
                sumIm += x[start + n] * im[n];
            }
            frames[frame] = new Complex(sumRe, sumIm).multiply(Polynomials.phasor(angle * start));
        }
    }

    /** Fits a line to the first half of the energy decay relief, extrapolating the energy after the last frame. */
    Peak byEnergyDecay() {
        double slope = -2 * peak.decayRate() * hopSeconds;
        for (int round = 0; round < 3; round++) {
            double[] relief = new double[FRAMES];
            double left = power(FRAMES - 1) / StrictMath.expm1(Math.max(1e-3, -slope));
            for (int frame = FRAMES - 1; frame >= 0; frame--) {
                left += power(frame);
                relief[frame] = StrictMath.log(left);
            }
            slope = Signals.slope(Arrays.copyOf(relief, FRAMES / 2));
        }
        return mode(slope, 0, FRAMES / 2);
    }

    /** Fits a line to the log power from one time constant on, by when the more damped modes have decayed. */
    Peak byLateResponse() {
        int from = FRAMES / 4;
        int to = 3 * FRAMES / 4;
        return mode(
                Signals.slope(IntStream.range(from, to)
                        .mapToDouble(frame -> StrictMath.log(power(frame)))
                        .toArray()),
                from,
                to);
    }

    private double power(int frame) {
        return frames[frame].norm() * frames[frame].norm() + Double.MIN_NORMAL;
    }

    private Peak mode(double logPowerPerFrame, int from, int to) {
        Complex advance = Complex.ZERO;
        for (int frame = from + 1; frame < to; frame++) {
            advance = advance.add(frames[frame].multiply(frames[frame - 1].conjugate()));
        }
        Complex pole = new Complex(logPowerPerFrame / 2, advance.getArgument()).divide(hopSeconds);
        return Peak.ofPole(pole.add(new Complex(0, 2 * Math.PI * peak.hz())), peak.gain());
    }
}
