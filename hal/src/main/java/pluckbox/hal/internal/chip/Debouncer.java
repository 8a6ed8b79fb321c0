package pluckbox.hal.internal.chip;

/**
 * Reports a contact's first edge at once, so that it adds no latency, and ignores further edges for the bounce time.
 */
public final class Debouncer {
    private final long bounceNanos;
    private boolean closed;
    private long changedNanos;

    public Debouncer(long bounceNanos, boolean closed, long nowNanos) {
        this.bounceNanos = bounceNanos;
        this.closed = closed;
        changedNanos = nowNanos - bounceNanos;
    }

    /** Takes a sample, and tells whether {@link #isClosed} has changed. */
    public boolean sample(boolean nowClosed, long nowNanos) {
        if (nowClosed == closed || nowNanos - changedNanos < bounceNanos) {
            return false;
        }
        closed = nowClosed;
        changedNanos = nowNanos;
        return true;
    }

    public boolean isClosed() {
        return closed;
    }
}
