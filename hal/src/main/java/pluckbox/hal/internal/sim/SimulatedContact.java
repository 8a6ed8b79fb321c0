package pluckbox.hal.internal.sim;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import pluckbox.hal.internal.header.Header;

/**
 * A bouncing contact to ground on a pulled-up line. The bounce advances by one step per reading and not with time, so a
 * busy machine misses no edge.
 */
public final class SimulatedContact implements Header.InputLine {
    /** The readings after a move: 1 for the new state, 0 for the old. */
    private static final String BOUNCE = "10110111";

    private final Queue<Boolean> pendingReadings = new ConcurrentLinkedQueue<>();
    private volatile boolean closed;

    public SimulatedContact(boolean closed) {
        this.closed = closed;
    }

    /** Opens or closes the contact. Only one thread at a time may call this; another may be reading the line. */
    public void move(boolean toClosed) {
        if (toClosed != closed) {
            BOUNCE.chars().forEach(reading -> pendingReadings.add((reading == '1') == toClosed));
            closed = toClosed;
        }
    }

    public boolean isClosed() {
        return closed;
    }

    /** Whether all its bounce has been read. */
    public boolean isStill() {
        return pendingReadings.isEmpty();
    }

    @Override
    public boolean isHigh() {
        Boolean next = pendingReadings.poll();
        return !(next == null ? closed : next);
    }
}
