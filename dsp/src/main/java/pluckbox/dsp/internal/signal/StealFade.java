package pluckbox.dsp.internal.signal;

/**
 * How a voice leaves when its string is needed. Its last few milliseconds are rendered at once, faded, into a buffer
 * that all voices share; so the new note starts on time, and no spare voice is kept.
 */
public final class StealFade {
    private static final double SECONDS = 0.006;

    private StealFade() {}

    /** The length of the fade, in whole ticks. */
    public static int frames(int rateHz) {
        return (int) Math.ceil(SECONDS * rateHz / Ramp.TICK_FRAMES) * Ramp.TICK_FRAMES;
    }

    /** The curve u^2 (3 - 2u), from u = 1 down to 0, which is level at both ends. */
    public static long gainQ30(int frame, int frames) {
        long u = ((long) (frames - frame) << Formats.COEFFICIENT_BITS) / frames;
        long square = (u * u) >> Formats.COEFFICIENT_BITS;
        return (square * ((3L << Formats.COEFFICIENT_BITS) - 2 * u)) >> Formats.COEFFICIENT_BITS;
    }
}
