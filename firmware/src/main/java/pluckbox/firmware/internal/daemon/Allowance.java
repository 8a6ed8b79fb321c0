package pluckbox.firmware.internal.daemon;

/** Lets something happen a few times in a row, and after that at a steady rate. */
final class Allowance {
    private final long burstNanos;
    private final long nanosEach;
    private boolean used;
    private long fullAtNanos;

    Allowance(int burst, long nanosEach) {
        this.nanosEach = nanosEach;
        burstNanos = burst * nanosEach;
    }

    boolean take(long nowNanos) {
        long owedNanos = (used ? Math.max(0, fullAtNanos - nowNanos) : 0) + nanosEach;
        if (owedNanos > burstNanos) {
            return false;
        }
        used = true;
        fullAtNanos = nowNanos + owedNanos;
        return true;
    }
}
