package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;

/** B(z) / A(z), with the coefficients in rising powers of 1/z and a[0] = 1. */
public record RationalFilter(double[] b, double[] a) {
    public static final int MAX_ORDER = 64;

    /** The product of a cascade's sections. */
    public static RationalFilter of(Cascade cascade) {
        double[] b = {1};
        double[] a = {1};
        for (Section section : cascade.sections()) {
            b = Polynomials.multiply(b, trimmed(section.b0(), section.b1(), section.b2()));
            a = Polynomials.multiply(a, trimmed(1, section.a1(), section.a2()));
        }
        return new RationalFilter(b, a);
    }

    private static double[] trimmed(double... factor) {
        return Arrays.copyOf(factor, factor[2] != 0 ? 3 : factor[1] != 0 ? 2 : 1);
    }

    public Complex response(double angle) {
        return Polynomials.response(b, angle).divide(Polynomials.response(a, angle));
    }

    /** Reflects any pole outside the unit circle into it, which keeps the magnitude. */
    RationalFilter stabilised() {
        List<Complex> poles = Polynomials.roots(a);
        double growth =
                poles.stream().mapToDouble(pole -> Math.max(1, pole.norm())).reduce(1, (x, y) -> x * y);
        if (growth == 1) {
            return this;
        }
        List<Complex> inside = poles.stream()
                .map(pole -> pole.norm() > 1 ? pole.divide(pole.norm() * pole.norm()) : pole)
                .toList();
        return new RationalFilter(Signals.times(b, 1 / growth), Polynomials.ofRoots(inside));
    }

    /** Factors a filter that was designed on a warped frequency axis into sections on the linear axis. */
    public Cascade cascade(int rateHz, BarkWarp warp) {
        return Factors.of(b, Polynomials.roots(a)).cascade(rateHz, warp);
    }
}
