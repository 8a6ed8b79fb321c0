package pluckbox.dsp.internal.signal;

/**
 * The fade of a stolen voice. Its last few milliseconds are rendered ahead, faded, into a buffer that all voices
 * share, so the new note starts on time and no spare voice is needed.
 */
public final class StealFade {
    private static final double SECONDS = 0.006;

    private StealFade() {}

    /** The length of the fade, in whole ticks. */
    public static int frames(int rateHz) {
        return (int) Math.ceil(SECONDS * rateHz / Ramp.TICK_FRAMES) * Ramp.TICK_FRAMES;
    }
}
