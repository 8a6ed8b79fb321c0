package pluckbox.firmware.internal.state;

import pluckbox.firmware.internal.fault.RateLimiter;

/** Decides when to write the last sound: once the knobs have come to rest, and seldom enough to spare an SD card. */
final class Autosaver {
    private static final long REST_NANOS = 2_000_000_000L;

    /** A pedal that never rests does not delay the write for longer than this. */
    private static final long MAX_DELAY_NANOS = 60_000_000_000L;

    private static final int BURST = 5;
    private static final long NANOS_PER_WRITE = 30_000_000_000L;

    private final RateLimiter writes = new RateLimiter(BURST, NANOS_PER_WRITE);
    private long seenSequence;
    private boolean unsaved;
    private long firstChangeNanos;
    private long lastChangeNanos;

    Autosaver(long sequence) {
        seenSequence = sequence;
    }

    /** Whether to write now. {@code sequence} changes whenever the sound does. */
    boolean isDue(long sequence, long nowNanos) {
        if (sequence != seenSequence) {
            seenSequence = sequence;
            markUnsaved(nowNanos);
        }
        boolean due = unsaved
                && (nowNanos - lastChangeNanos >= REST_NANOS || nowNanos - firstChangeNanos >= MAX_DELAY_NANOS)
                && writes.tryAcquire(nowNanos);
        unsaved &= !due;
        return due;
    }

    /** Asks for another write, as after one that has failed. */
    void markUnsaved(long nowNanos) {
        firstChangeNanos = unsaved ? firstChangeNanos : nowNanos;
        lastChangeNanos = nowNanos;
        unsaved = true;
    }
}
