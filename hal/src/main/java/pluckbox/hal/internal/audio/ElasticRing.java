package pluckbox.hal.internal.audio;

/**
 * Carries stereo frames from a capture thread to the audio thread, whose clocks may differ.
 *
 * <p>The reader watches the least that the ring holds. While that stays within a band, frames pass untouched, which
 * is always so on a codec with one clock. Outside it, it reads 488 ppm fast or slow by cubic interpolation, for whole
 * slips of one frame. Each side publishes its count with a volatile write after it has touched the slots.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Each count has one writer.
public final class ElasticRing {
    /** A slip takes this many frames. */
    private static final int SLIP_FRAMES = 2_048;

    /** What the interpolator reads ahead. */
    private static final int REACH = 3;

    private static final int WATCH_FRAMES = 8_192;
    private static final int FADE_FRAMES = 256;

    private final int[] slots;
    private final int mask;
    private final int leastSpare;
    private final int mostSpare;
    private final int mostHeld;
    private volatile long written;
    private volatile long taken;
    private volatile int dropouts;

    /** The rest is the reader's. Its place is in 2,048ths of a frame. */
    private long place;

    private int slip;
    private int wantedSlip;
    private int watched;
    private long leastSeen = Long.MAX_VALUE;
    private boolean flowing;
    private int fade;
    private final int[] last = new int[2];

    /** Takes the frames queued in the card, which it hands over in halves, and those that the reader takes at a time. */
    public ElasticRing(int bufferFrames, int blockFrames) {
        leastSpare = bufferFrames / 2 + bufferFrames / 8 + REACH;
        mostSpare = leastSpare + bufferFrames - bufferFrames / 4;
        mostHeld = mostSpare + 2 * bufferFrames + blockFrames;
        mask = 4 * Integer.highestOneBit(mostHeld) - 1;
        slots = new int[2 * (mask + 1)];
    }

    /** For the writer. What does not fit is lost; the reader has skipped ahead long before, unless it has stopped. */
    public void put(int[] stereo, int frames) {
        long count = written;
        int fitting = (int) Math.min(frames, mask - (count - taken));
        for (int i = 0; i < fitting; i++) {
            int at = 2 * (int) ((count + i) & mask);
            slots[at] = stereo[2 * i];
            slots[at + 1] = stereo[2 * i + 1];
        }
        written = count + fitting;
    }

    /** For the reader. It never waits: where frames are missing, or far too many have piled up, it fades and starts anew. */
    public void take(int[] stereo, int frames) {
        long spare = written - place / SLIP_FRAMES - frames;
        if (flowing && (spare < REACH + frames / SLIP_FRAMES + 1 || spare > mostHeld)) {
            flowing = false;
            dropouts = dropouts + 1;
        }
        if (!flowing && fade == 0 && spare >= mostSpare) {
            place = (place / SLIP_FRAMES + spare - mostSpare) * SLIP_FRAMES;
            spare = mostSpare;
            flowing = true;
            wantedSlip = 0;
        }
        for (int i = 0; i < frames; i++) {
            next(stereo, i);
        }
        watch(spare, frames);
        taken = place / SLIP_FRAMES;
    }

    private void watch(long spare, int frames) {
        leastSeen = flowing ? Math.min(leastSeen, spare) : Long.MAX_VALUE;
        watched = flowing ? watched + frames : 0;
        if (watched >= WATCH_FRAMES) {
            wantedSlip = leastSeen < leastSpare ? -1 : leastSeen > mostSpare ? 1 : 0;
            leastSeen = Long.MAX_VALUE;
            watched = 0;
        }
    }

    private void next(int[] stereo, int frame) {
        fade = flowing ? Math.min(FADE_FRAMES, fade + 1) : Math.max(0, fade - 1);
        int fraction = (int) (place % SLIP_FRAMES);
        for (int side = 0; side < 2; side++) {
            last[side] = flowing ? interpolated(side, (double) fraction / SLIP_FRAMES) : last[side];
            stereo[2 * frame + side] = (int) ((long) last[side] * fade / FADE_FRAMES);
        }
        slip = fraction == 0 ? wantedSlip : slip;
        place += flowing ? SLIP_FRAMES + slip : 0;
    }

    /** Lagrange's cubic through four frames. */
    private int interpolated(int side, double f) {
        if (f == 0) {
            return sample(0, side);
        }
        return (int) ((f + 1) * (f - 2) * ((f - 1) * sample(0, side) - f * sample(1, side)) / 2
                + f * (f - 1) * ((f + 1) * sample(2, side) - (f - 2) * sample(-1, side)) / 6);
    }

    private int sample(int ahead, int side) {
        return slots[2 * (int) ((place / SLIP_FRAMES + ahead) & mask) + side];
    }

    /** The frames that wait in it. Any thread may ask. */
    public int heldFrames() {
        return (int) (written - taken);
    }

    /** How often the input has broken off. */
    public int dropouts() {
        return dropouts;
    }
}
