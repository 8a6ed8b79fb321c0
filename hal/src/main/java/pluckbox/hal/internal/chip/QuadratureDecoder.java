package pluckbox.hal.internal.chip;

/**
 * Counts an encoder's detents from samples of its two contacts. Clockwise, A closes first.
 *
 * <p>Bounce only alternates the phase between two neighbouring quarters of the cycle. Where detents are two or four
 * quarters apart, that cannot add up to a detent. Where each quarter is a detent, the contacts are debounced first.
 */
public final class QuadratureDecoder {
    /** Longer than the bounce, and a quarter of the time between one contact's edges at 100 detents a second. */
    private static final long BOUNCE_NANOS = 5_000_000;

    private final int quartersPerDetent;
    private final Debouncer contactA;
    private final Debouncer contactB;
    private int phase;
    private int direction = 1;
    private int quartersSinceDetent;

    /** {@code a} and {@code b} tell whether each contact is closed now. */
    public QuadratureDecoder(int quartersPerDetent, boolean a, boolean b, long nowNanos) {
        this.quartersPerDetent = quartersPerDetent;
        long bounceNanos = quartersPerDetent == 1 ? BOUNCE_NANOS : 0;
        contactA = new Debouncer(bounceNanos, a, nowNanos);
        contactB = new Debouncer(bounceNanos, b, nowNanos);
        phase = phaseOf(a, b);
        quartersSinceDetent = phase % quartersPerDetent;
    }

    /** The quarter of the cycle, from 0 with both open. */
    private static int phaseOf(boolean a, boolean b) {
        return b ? (a ? 2 : 3) : (a ? 1 : 0);
    }

    /** Takes a sample, and returns the detents passed since the last: above 0 is clockwise. */
    public int sample(boolean a, boolean b, long nowNanos) {
        contactA.sample(a, nowNanos);
        contactB.sample(b, nowNanos);
        int next = phaseOf(contactA.isClosed(), contactB.isClosed());
        int ahead = (next - phase) & 3;
        phase = next;
        if (ahead == 2) {
            // A late sample skipped a quarter, so the direction is unknown. Assume that the knob moved further from its
            // detent or, if it was near the detent, in its last direction.
            quartersSinceDetent +=
                    2 * (Math.abs(quartersSinceDetent) > 1 ? Integer.signum(quartersSinceDetent) : direction);
        } else if (ahead != 0) {
            quartersSinceDetent += 2 - ahead;
        }
        int detents = quartersSinceDetent / quartersPerDetent;
        quartersSinceDetent -= detents * quartersPerDetent;
        direction = detents == 0 ? direction : Integer.signum(detents);
        return detents;
    }
}
