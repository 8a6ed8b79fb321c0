package pluckbox.dsp.internal.signal;

/**
 * The fade of a stolen voice. Its last few milliseconds are rendered ahead, faded, into a buffer that all voices
 * share, so the new note starts on time and no spare voice is needed.
 */
public final class StealFade {
    private static final double SECONDS = 0.006;

    /** This is 3 ms at 96 kHz, where a longer buffer would not leave room for a chord in 32K. */
    private static final int MOST_TICKS = 9;

    private StealFade() {}

    /** The length of the fade, in whole ticks. */
    public static int frames(int rateHz) {
        return Math.min(MOST_TICKS, (int) Math.ceil(SECONDS * rateHz / Ramp.TICK_FRAMES)) * Ramp.TICK_FRAMES;
    }
}
