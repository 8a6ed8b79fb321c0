package pluckbox.dsp.internal.design;

import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.math.RealTimeMath;

/** The allpass map of frequency that best follows the Bark scale, after Smith and Abel. */
public record BarkWarp(double coefficient) {
    public static final BarkWarp NONE = new BarkWarp(0);

    public static BarkWarp at(int rateHz) {
        return new BarkWarp(1.0674 * Math.sqrt(2 / Math.PI * StrictMath.atan(0.06583 * rateHz / 1e3)) - 0.1916);
    }

    /** Maps an angle on the warped frequency axis back to the linear axis. */
    public double unwarp(double angle) {
        return angle
                - 2
                        * StrictMath.atan2(
                                coefficient * RealTimeMath.sin(angle), 1 + coefficient * RealTimeMath.cos(angle));
    }

    /** Maps a pole on the warped axis back to the linear axis: (p + c) / (1 + c p). */
    public Complex unwarp(Complex pole) {
        return pole.add(coefficient).divide(pole.multiply(coefficient).add(1));
    }
}
