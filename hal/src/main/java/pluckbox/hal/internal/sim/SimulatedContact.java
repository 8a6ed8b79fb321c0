package pluckbox.hal.internal.sim;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import pluckbox.hal.internal.header.Header;

/** A contact to ground on a pulled-up line. It moves with the readings, so no edge is missed on a busy machine. */
public final class SimulatedContact implements Header.InputLine {
    /** The readings after a move: 1 for the new state, 0 for the old. */
    private static final String BOUNCE = "10110111";

    private final Queue<Boolean> coming = new ConcurrentLinkedQueue<>();
    private volatile boolean closed;

    public SimulatedContact(boolean closed) {
        this.closed = closed;
    }

    /** For one thread at a time. */
    public void move(boolean toClosed) {
        if (toClosed != closed) {
            BOUNCE.chars().forEach(reading -> coming.add((reading == '1') == toClosed));
            closed = toClosed;
        }
    }

    public boolean isClosed() {
        return closed;
    }

    /** Whether all its bounce has been read. */
    public boolean isStill() {
        return coming.isEmpty();
    }

    @Override
    public boolean isHigh() {
        Boolean next = coming.poll();
        return !(next == null ? closed : next);
    }
}
