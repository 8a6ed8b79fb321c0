package pluckbox.firmware.internal.audio;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * A queue of ints from one writing thread to the audio thread. Each side publishes its count with a volatile write
 * after it has touched the slots. A full ring makes the writer wait, so nothing is ever dropped.
 */
public final class EventRing {
    static final int EMPTY = Integer.MIN_VALUE;

    private static final int CAPACITY = 4_096;
    private static final long FULL_PAUSE_NANOS = 200_000;

    private final int[] slots = new int[CAPACITY];
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();

    /** For the writer. */
    public void put(int event) {
        long count = written.get();
        while (count - taken.get() == CAPACITY) {
            LockSupport.parkNanos(FULL_PAUSE_NANOS);
        }
        slots[(int) (count % CAPACITY)] = event;
        written.set(count + 1);
    }

    /** For the audio thread: the oldest event, or {@link #EMPTY}. */
    int take() {
        long count = taken.get();
        if (count == written.get()) {
            return EMPTY;
        }
        int event = slots[(int) (count % CAPACITY)];
        taken.set(count + 1);
        return event;
    }
}
