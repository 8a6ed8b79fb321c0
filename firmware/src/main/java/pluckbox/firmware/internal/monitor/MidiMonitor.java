package pluckbox.firmware.internal.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

    private final Slot[] slots = new Slot[CAPACITY];
    private volatile long written;

    /** The details of the message that is being handled. */
    private String subject = "";

    private double value;

    private static final class Slot {
        volatile int message;
        volatile long nanos;
        volatile Outcome outcome = Outcome.IGNORED;
        volatile String port = "";
        volatile String subject = "";
        volatile double value;
    }

    public MidiMonitor() {
        Arrays.setAll(slots, i -> new Slot());
    }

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
        Slot slot = slots[(int) (written % CAPACITY)];
        slot.message = status << 16 | first << 8 | second;
        slot.nanos = System.nanoTime();
        slot.outcome = outcome;
        slot.port = port;
        slot.subject = subject;
        slot.value = value;
        written = written + 1;
    }

    /** From any thread: the last messages, oldest first. */
    public List<MonitorEntry> last(int count) {
        while (true) {
            long end = written;
            long start = Math.max(0, end - Math.min(count, MOST_SHOWN));
            List<MonitorEntry> entries = new ArrayList<>();
            for (long n = start; n < end; n++) {
                entries.add(entryOf(slots[(int) (n % CAPACITY)]));
            }
            if (written - start < CAPACITY) {
                return entries;
            }
        }
    }

    private static MonitorEntry entryOf(Slot slot) {
        int message = slot.message;
        return new MonitorEntry(
                (System.nanoTime() - slot.nanos) / 1e9,
                slot.port,
                message >> 16,
                message >> 8 & 0xFF,
                message & 0xFF,
                slot.outcome,
                slot.subject,
                slot.value);
    }
}
