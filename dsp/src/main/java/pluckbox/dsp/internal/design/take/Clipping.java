package pluckbox.dsp.internal.design.take;

import pluckbox.dsp.internal.design.Signals;

/** Detects clipping at any level, since a clipped recording may have been turned down afterwards. */
public final class Clipping {
    private static final double TOLERANCE = 2e-4;
    private static final double FULL_SCALE = 0.99;

    private static final int MIN_CRESTS = 3;

    /** A few flat samples do no harm to a fit. */
    private static final double MIN_FLAT_SHARE = 0.002;

    private Clipping() {}

    /** Whether several crests are flat at the same height, or one is flat at full scale. */
    public static boolean isClipped(double[] samples) {
        return hasFlatCrests(samples) || hasFlatCrests(Signals.times(samples, -1));
    }

    private static boolean hasFlatCrests(double[] samples) {
        double top = Frames.max(samples, 0, samples.length);
        int crests = 0;
        int flat = 0;
        int run = 0;
        for (double sample : samples) {
            run = sample >= top * (1 - TOLERANCE) ? run + 1 : 0;
            crests += run == 2 ? 1 : 0;
            flat += run >= 2 ? 1 : 0;
        }
        return top > 1e-3 && crests >= (top >= FULL_SCALE ? 1 : MIN_CRESTS) && flat >= MIN_FLAT_SHARE * samples.length;
    }
}
