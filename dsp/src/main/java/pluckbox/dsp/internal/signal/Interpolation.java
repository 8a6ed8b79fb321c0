package pluckbox.dsp.internal.signal;

/**
 * Four-point parabolic interpolation. At a fraction f of the way from a sample x0 to the older x1, it gives x0 + f (x1 - x0) - f (1 - f) / 4 (x2 - x1 - x0 + x-1).
 * It loses as little treble as cubic Lagrange interpolation, with two products for three.
 *
 * <p>Its weights are coefficients, so both signal paths take them from here. They are rounded down, which keeps the gain below 1.
 */
public final class Interpolation {
    public static final int BITS = 15;
    public static final int ONE = 1 << BITS;

    private Interpolation() {}

    /** The top bits of an unsigned fraction. */
    public static int fractionQ15(int fractionQ32) {
        return fractionQ32 >>> (Integer.SIZE - BITS);
    }

    /** f (1 - f) / 4. */
    public static int curveWeightQ15(int fractionQ15) {
        return (fractionQ15 * (ONE - fractionQ15)) >> (BITS + 2);
    }
}
