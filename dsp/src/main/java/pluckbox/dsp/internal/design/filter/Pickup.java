package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.Polynomials;

/** The differentiator and the integrator, fitted over the audio band and left free above it. */
public enum Pickup {
    VELOCITY,
    DISPLACEMENT;

    /** The integrator is leaky below this frequency, since an ideal one is not stable. */
    private static final double LEAK_HZ = 10;

    private static final double JUDGED_FROM_HZ = 100;
    private static final int POINTS = 1_000;

    /** Where the gain is 1 unless the user says otherwise. */
    public double usualUnityHz() {
        return this == VELOCITY ? 1_000 : 200;
    }

    /** The target is delayed by a whole number of samples plus a half, which makes it continuous at half the rate. */
    public FilterDesign design(int rateHz, int zeros, double unityHz) {
        double delay = Math.floor((zeros - 1) / 2.0) + (this == VELOCITY ? 0.5 : -0.5);
        double topHz = FilterDesign.topHz(rateHz);
        double[] angles = IntStream.range(0, POINTS)
                .mapToDouble(k -> 2 * Math.PI * topHz / rateHz * (k + 0.5) / POINTS)
                .toArray();
        Complex[] wanted = Arrays.stream(angles)
                .mapToObj(angle ->
                        ideal(angle * rateHz / 2 / Math.PI, unityHz).multiply(Polynomials.phasor(-angle * delay)))
                .toArray(Complex[]::new);
        double[] weights = Arrays.stream(wanted)
                .mapToDouble(value -> 1 / (value.norm() * value.norm()))
                .toArray();
        double[] a = this == VELOCITY
                ? new double[] {1}
                : new double[] {1, -StrictMath.exp(-2 * Math.PI * LEAK_HZ / rateHz)};
        Cascade cascade =
                new EquationError(angles, wanted, weights).numerator(zeros, a).cascade(rateHz, BarkWarp.NONE);
        return FilterDesign.between(
                cascade, JUDGED_FROM_HZ, topHz, hz -> this == VELOCITY ? hz / unityHz : unityHz / hz);
    }

    private Complex ideal(double hz, double unityHz) {
        return this == VELOCITY
                ? new Complex(0, hz / unityHz)
                : new Complex(LEAK_HZ, hz).reciprocal().multiply(unityHz);
    }
}
