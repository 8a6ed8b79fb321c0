package pluckbox.hal.internal.chip;

/**
 * Counts an encoder's detents from samples of its two contacts. Clockwise, A closes first.
 *
 * <p>Bounce only rocks the place between two neighbouring quarters. Where detents are two or four quarters apart that
 * never reaches the next one; where each quarter is a detent, the contacts are debounced first.
 */
public final class Quadrature {
    /** Longer than the bounce, and a quarter of the time between one contact's edges at 100 detents a second. */
    private static final long BOUNCE_NANOS = 5_000_000;

    private final int quartersPerDetent;
    private final Debouncer first;
    private final Debouncer second;
    private int place;
    private int direction = 1;
    private int sinceDetent;

    /** Starts with the contacts as they stand. */
    public Quadrature(int quartersPerDetent, boolean a, boolean b, long nowNanos) {
        this.quartersPerDetent = quartersPerDetent;
        long bounceNanos = quartersPerDetent == 1 ? BOUNCE_NANOS : 0;
        first = new Debouncer(bounceNanos, a, nowNanos);
        second = new Debouncer(bounceNanos, b, nowNanos);
        place = placeOf(a, b);
        sinceDetent = place % quartersPerDetent;
    }

    /** The quarter of the cycle, from 0 with both open. */
    private static int placeOf(boolean a, boolean b) {
        return b ? (a ? 2 : 3) : (a ? 1 : 0);
    }

    /** Takes a sample, and returns the detents passed since the last: above 0 is clockwise. */
    public int sample(boolean a, boolean b, long nowNanos) {
        first.sample(a, nowNanos);
        second.sample(b, nowNanos);
        int next = placeOf(first.isClosed(), second.isClosed());
        int ahead = (next - place) & 3;
        place = next;
        if (ahead == 2) {
            // A late sample has missed a quarter. The knob went on away from its detent, or the way it last went.
            sinceDetent += 2 * (Math.abs(sinceDetent) > 1 ? Integer.signum(sinceDetent) : direction);
        } else if (ahead != 0) {
            sinceDetent += 2 - ahead;
        }
        int detents = sinceDetent / quartersPerDetent;
        sinceDetent -= detents * quartersPerDetent;
        direction = detents == 0 ? direction : Integer.signum(detents);
        return detents;
    }
}
