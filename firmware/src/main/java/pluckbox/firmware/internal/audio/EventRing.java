package pluckbox.firmware.internal.audio;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * A single-producer, single-consumer ring of ints, read by the audio thread. The producer fills a slot and then
 * advances {@code written} with a volatile write; the consumer reads the slot and then advances {@code taken}. A full
 * ring makes the producer wait, so nothing is dropped.
 */
public final class EventRing {
    static final int EMPTY = Integer.MIN_VALUE;

    private static final int CAPACITY = 4_096;
    private static final long FULL_PAUSE_NANOS = 200_000;

    private final int[] slots = new int[CAPACITY];
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();

    /** Producer only. Waits while the ring is full. */
    public void put(int event) {
        long count = written.get();
        while (count - taken.get() == CAPACITY) {
            LockSupport.parkNanos(FULL_PAUSE_NANOS);
        }
        slots[(int) (count % CAPACITY)] = event;
        written.set(count + 1);
    }

    /** Consumer only: the oldest event, or {@link #EMPTY}. */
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
