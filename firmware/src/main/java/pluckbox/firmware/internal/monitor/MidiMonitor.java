package pluckbox.firmware.internal.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The last MIDI messages, and what each did. The audio thread records without allocating: it fills a slot of the ring
 * with volatile writes, and then advances {@code written}. A reader copies slots, and reads the count again to drop any
 * that the writer may have reached meanwhile.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // The count has one writer.
public final class MidiMonitor {
    public static final int MOST_SHOWN = 128;

    /** In place of a status byte, for a port that has gone. */
    public static final int PORT_LOST = 0;

    private static final int CAPACITY = 2 * MOST_SHOWN;
    private static final Outcome[] OUTCOMES = Outcome.values();

    private final AtomicIntegerArray messages = new AtomicIntegerArray(CAPACITY);
    private final AtomicLongArray nanos = new AtomicLongArray(CAPACITY);
    private final AtomicLongArray valueBits = new AtomicLongArray(CAPACITY);
    private final AtomicReferenceArray<String> ports = new AtomicReferenceArray<>(CAPACITY);
    private final AtomicReferenceArray<String> subjects = new AtomicReferenceArray<>(CAPACITY);
    private volatile long written;

    /** The details of the message that is being handled. */
    private String subject = "";

    private double value;

    /** Keeps a value for the next {@link #record}, and returns the outcome. */
    public Outcome detail(Outcome outcome, double newValue) {
        return detail(outcome, "", newValue);
    }

    /** Likewise, with the name of what the message acted on. */
    public Outcome detail(Outcome outcome, String newSubject, double newValue) {
        subject = newSubject;
        value = newValue;
        return outcome;
    }

    public void record(String port, int status, int first, int second, Outcome outcome) {
        int slot = (int) (written % CAPACITY);
        messages.set(slot, outcome.ordinal() << 24 | status << 16 | first << 8 | second);
        nanos.set(slot, System.nanoTime());
        valueBits.set(slot, Double.doubleToRawLongBits(value));
        ports.set(slot, port);
        subjects.set(slot, subject);
        written = written + 1;
    }

    /** From any thread: the last messages, oldest first. */
    public List<MonitorEntry> last(int count) {
        while (true) {
            long end = written;
            long start = Math.max(0, end - Math.min(count, MOST_SHOWN));
            List<MonitorEntry> entries = new ArrayList<>();
            for (long n = start; n < end; n++) {
                entries.add(entryAt((int) (n % CAPACITY)));
            }
            if (written - start < CAPACITY) {
                return entries;
            }
        }
    }

    private MonitorEntry entryAt(int slot) {
        int message = messages.get(slot);
        return new MonitorEntry(
                (System.nanoTime() - nanos.get(slot)) / 1e9,
                ports.get(slot),
                message >> 16 & 0xFF,
                message >> 8 & 0xFF,
                message & 0xFF,
                OUTCOMES[message >> 24],
                subjects.get(slot),
                Double.longBitsToDouble(valueBits.get(slot)));
    }
}
