package pluckbox.firmware.internal.fault;

/** A token bucket: allows a burst of events, and after that one in every {@code nanosEach}. */
public final class RateLimiter {
    private final long burstNanos;
    private final long nanosEach;
    private boolean used;
    private long fullAtNanos;

    public RateLimiter(int burst, long nanosEach) {
        this.nanosEach = nanosEach;
        burstNanos = burst * nanosEach;
    }

    public boolean tryAcquire(long nowNanos) {
        long owedNanos = (used ? Math.max(0, fullAtNanos - nowNanos) : 0) + nanosEach;
        if (owedNanos > burstNanos) {
            return false;
        }
        used = true;
        fullAtNanos = nowNanos + owedNanos;
        return true;
    }
}
