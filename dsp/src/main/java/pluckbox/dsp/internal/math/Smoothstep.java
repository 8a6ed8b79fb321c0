package pluckbox.dsp.internal.math;

/** The fade u^2 (3 - 2u). Its slope is zero at both ends, so it does not click. */
public final class Smoothstep {
    private Smoothstep() {}

    /** The gain at a frame of a fade from 1 to 0. */
    public static long fallingQ30(int frame, int frames) {
        long u = ((long) (frames - frame) << Formats.COEFFICIENT_BITS) / frames;
        long square = (u * u) >> Formats.COEFFICIENT_BITS;
        return (square * ((3L << Formats.COEFFICIENT_BITS) - 2 * u)) >> Formats.COEFFICIENT_BITS;
    }
}
