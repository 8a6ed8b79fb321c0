package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.Random;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.MinimumPhase;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;

/** The spectrum of one note's excitation: dB at rising frequencies, joined by straight lines on a logarithmic axis. */
public record Envelope(int note, int samples, double[] hz, double[] decibels) {
    public static final int MOST_SAMPLES = 1_024;
    /** The fall beyond either end, in dB an octave. */
    private static final double LOW_SLOPE = 9;

    private static final double HIGH_SLOPE = 6;

    /** Above the modes that can be told apart, a body's response wanders by a few dB; that is what makes it knock. */
    private static final double RIPPLE_DB = 2.5;

    private static final double RIPPLE_FROM_HZ = 900;
    private static final double RIPPLE_STEP_HZ = 130;
    private static final double[] RIPPLE = new Random(1).doubles(200, -1, 1).toArray();
    private static final int SIZE = 1 << 13;

    /** From note 50 up, partials lie far enough apart for a table of half the length. */
    public static int usualSamples(int note) {
        return note < 50 ? MOST_SAMPLES : MOST_SAMPLES / 2;
    }

    double at(double frequency) {
        int last = hz.length - 1;
        if (frequency <= hz[0] || frequency >= hz[last]) {
            return frequency <= hz[0]
                    ? decibels[0] - LOW_SLOPE * octaves(Math.max(10, frequency), hz[0])
                    : decibels[last] - HIGH_SLOPE * octaves(hz[last], frequency);
        }
        int found = Arrays.binarySearch(hz, frequency);
        int below = found >= 0 ? found : -found - 2;
        return Signals.between(decibels, below + octaves(hz[below], frequency) / octaves(hz[below], hz[below + 1]));
    }

    private static double octaves(double from, double to) {
        return StrictMath.log(to / from) / RealTimeMath.LN_2;
    }

    /** A minimum-phase table with this spectrum. */
    double[] table(int length) {
        double[] power = new double[SIZE / 2 + 1];
        Arrays.setAll(power, k -> {
            double frequency = (double) k * Knock.RATE_HZ / SIZE;
            double ripple = RIPPLE_DB
                    * RealTimeMath.clamp(frequency / RIPPLE_FROM_HZ - 1, 0, 1)
                    * Signals.between(RIPPLE, frequency / RIPPLE_STEP_HZ);
            return RealTimeMath.gainOfDecibels(2 * (at(frequency) + ripple));
        });
        return ExcitationTable.faded(MinimumPhase.ofPower(power).response(length), length);
    }
}
