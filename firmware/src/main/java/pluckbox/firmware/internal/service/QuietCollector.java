package pluckbox.firmware.internal.service;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Has garbage collected while nothing sounds, so that the young generation is nearly empty when playing begins.
 *
 * <p>{@link System#gc} would collect the whole heap, which takes ten times as long and would delay a note struck meanwhile. So it brings on
 * a young collection by filling what is left of that generation.
 */
final class QuietCollector {
    /** The launcher's young generation holds 8 MB. Work that can wait may fill this much of it while a note sounds. */
    static final long BACKGROUND_BYTES = 5 << 20;

    /** Less garbage than this is not worth a pause. */
    static final long WORTH_BYTES = 1 << 20;

    /** Silence between two notes of a phrase is no time for a pause. */
    static final long QUIET_NANOS = 250_000_000;

    private static final int FILLER_BYTES = 16 << 10;

    /** A collector with no young generation may never come; this much filling ends the attempt. */
    private static final int MOST_FILLERS = 1_024;

    private static final long WAIT_NANOS = 20_000_000;

    private final BooleanSupplier silent;
    private final LongSupplier usedBytes;
    private final Runnable filler;

    /** The heap in use after the last collection, or less. */
    private volatile long baseBytes;

    private long lastUsed;
    private long soundNanos;

    /** Written to, so that the compiler cannot leave the filling out. */
    @SuppressWarnings({"unused", "UnusedVariable"})
    private static volatile byte[] sink = {};

    QuietCollector(BooleanSupplier silent) {
        this(
                silent,
                () -> Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory(),
                () -> sink = new byte[FILLER_BYTES]);
    }

    QuietCollector(BooleanSupplier silent, LongSupplier usedBytes, Runnable filler) {
        this.silent = silent;
        this.usedBytes = usedBytes;
        this.filler = filler;
        lastUsed = usedBytes.getAsLong();
        baseBytes = lastUsed;
        soundNanos = System.nanoTime();
    }

    /** Called many times a second, by one thread. It allocates only to bring on a collection. */
    void poll(long nowNanos) {
        hasCollected();
        if (!silent.getAsBoolean()) {
            soundNanos = nowNanos;
        } else if (nowNanos - soundNanos >= QUIET_NANOS && lastUsed - baseBytes >= WORTH_BYTES) {
            collect();
        }
    }

    /** It stops as soon as a note begins. What has been filled by then stays, so the next silence takes it up again. */
    private void collect() {
        for (int i = 0; i < MOST_FILLERS && silent.getAsBoolean(); i++) {
            filler.run();
            if (hasCollected()) {
                return;
            }
        }
    }

    /** Only a collection makes the heap in use fall. */
    private boolean hasCollected() {
        long used = usedBytes.getAsLong();
        boolean fell = used < lastUsed;
        lastUsed = used;
        if (fell) {
            baseBytes = used;
        }
        return fell;
    }

    /** For work that can wait: returns once its garbage cannot bring on a collection. */
    void awaitRoom() {
        while (usedBytes.getAsLong() - baseBytes >= BACKGROUND_BYTES) {
            LockSupport.parkNanos(WAIT_NANOS);
        }
    }
}
