package pluckbox.dsp.internal.math;

import java.util.stream.IntStream;

/**
 * Functions for the audio thread that give the same bits on every JVM. StrictMath does too, but its sin, cos and pow
 * allocate on some.
 */
public final class RealTimeMath {
    /** 60 dB in nepers. */
    public static final double LN_1000 = 6.907755278982137;

    public static final double LN_2 = 0.6931471805599453;

    /** 1 / (n (n + 1)), for n from 20 down to 2. */
    private static final double[] TERM_RATIOS = IntStream.range(0, 10)
            .mapToDouble(i -> 1.0 / ((20 - 2 * i) * (21 - 2 * i)))
            .toArray();

    private static final int ATAN_STEPS = 16;
    private static final double[] ARCTANGENTS = IntStream.rangeClosed(0, ATAN_STEPS)
            .mapToDouble(step -> StrictMath.atan((double) step / ATAN_STEPS))
            .toArray();

    private RealTimeMath() {}

    /** The sine, by its Taylor series on a quarter turn, where 11 terms reach double precision. */
    public static double sin(double angle) {
        double halfTurns = Math.rint(angle / Math.PI);
        double x = angle - halfTurns * Math.PI;
        double sum = 1;
        for (double ratio : TERM_RATIOS) {
            sum = 1 - sum * (x * x * ratio);
        }
        return ((long) halfTurns & 1) == 0 ? x * sum : -x * sum;
    }

    public static double cos(double angle) {
        return sin(angle + Math.PI / 2);
    }

    /** The angle of x + j y, to about 1e-12. */
    public static double atan2(double y, double x) {
        double smaller = Math.min(Math.abs(x), Math.abs(y));
        double larger = Math.max(Math.abs(x), Math.abs(y));
        if (larger == 0) {
            return 0;
        }
        // atan(t) = atan(k) + atan((t - k) / (1 + t k)), with k the nearest step, leaves an argument for four terms of
        // the series.
        int step = (int) (ATAN_STEPS * smaller / larger + 0.5);
        double nearest = (double) step / ATAN_STEPS;
        double rest = (smaller - nearest * larger) / (larger + nearest * smaller);
        double square = rest * rest;
        double octant = ARCTANGENTS[step] + rest * (1 - square * (1 / 3.0 - square * (1 / 5.0 - square * (1 / 7.0))));
        double quadrant = Math.abs(y) > Math.abs(x) ? Math.PI / 2 - octant : octant;
        return Math.copySign(x < 0 ? Math.PI - quadrant : quadrant, y);
    }

    public static double exp2(double exponent) {
        return StrictMath.exp(exponent * LN_2);
    }

    public static double gainOfDecibels(double decibels) {
        return StrictMath.exp(decibels * LN_1000 / 60);
    }

    /** Equal temperament, with note 69 at 440 Hz. */
    public static double hertz(double note) {
        return 440 * exp2((note - 69) / 12);
    }

    /** The nearest value in a range; NaN gives the lower end. */
    public static double clamp(double value, double min, double max) {
        return value > min ? Math.min(value, max) : min;
    }

    /** One step of a one-pole smoother. It lands exactly once it is near, so that work can stop. */
    public static double approach(double value, double target, double share) {
        return Math.abs(target - value) < 1e-6 ? target : value + (target - value) * share;
    }
}
