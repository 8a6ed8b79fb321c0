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
        double room = PluckCoefficients.HEADROOM * limit;
        double mixed = Formats.real(pluck.combedQ39(frame), PluckCoefficients.MIX_BITS);
        double input = RealTimeMath.clamp(mixed, -2 * room, 2 * room);
        high = RealTimeMath.clamp(input - coefficient(pluck.emphasisHighQ30) * high, -room, room);
        low = RealTimeMath.clamp(high + coefficient(pluck.emphasisLowQ30) * low, -room, room);
        force = RealTimeMath.clamp(low + coefficient(pluck.integratorPoleQ30) * force, -room, room);
        double pole = coefficient(pluck.hardnessPoleQ30);
        softened = (1 - pole) * force + pole * softened;
        output = (1 - pole) * softened + pole * output;
        return RealTimeMath.clamp(output, -limit, limit);
    }

    private static double coefficient(int valueQ30) {
        return Formats.real(valueQ30, Formats.COEFFICIENT_BITS);
    }
}
