package pluckbox.dsp.internal.reference;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.PluckCoefficients;

/** One pluck, a sample at a time: tables, comb, de-emphasis, integrator, hardness. */
final class ReferenceExciter {
    private double high;
    private double low;
    private double force;
    private double softened;
    private double output;

    void clear() {
        high = 0;
        low = 0;
        force = 0;
        softened = 0;
        output = 0;
    }

    double next(PluckCoefficients pluck, int frame, double limit) {
        if (frame >= pluck.length) {
            clear();
            return 0;
        }
        double input = Formats.real(pluck.combedQ43(frame), Formats.TABLE_BITS + Formats.GAIN_BITS);
        high = RealTimeMath.clamp(input - coefficient(pluck.emphasisHighQ30) * high, -limit, limit);
        low = RealTimeMath.clamp(high + coefficient(pluck.emphasisLowQ30) * low, -limit, limit);
        force = RealTimeMath.clamp(low + coefficient(pluck.integratorPoleQ30) * force, -limit, limit);
        double pole = coefficient(pluck.hardnessPoleQ30);
        softened = (1 - pole) * force + pole * softened;
        output = (1 - pole) * softened + pole * output;
        return output;
    }

    private static double coefficient(int valueQ30) {
        return Formats.real(valueQ30, Formats.COEFFICIENT_BITS);
    }
}
