package pluckbox.dsp.internal.design.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;

/** Methods of converting an analog filter to a digital one. */
public enum DigitiseMethod {
    BILINEAR,
    IMPULSE,
    MATCHED,
    OPTIMAL,
    DIFFERENCE;

    private static final double LOWEST_HZ = 20;

    /**
     * Digitises a filter.
     *
     * @param matchHz where the bilinear transform is prewarped (by default at the sharpest pole), or where the matched
     *     z transform's gain is set (by default at the peak of the response)
     */
    public FilterDesign digitise(AnalogFilter analog, int rateHz, OptionalDouble matchHz) {
        double topHz = FilterDesign.topHz(rateHz);
        boolean mapsPoles = this != BILINEAR && this != DIFFERENCE;
        if (mapsPoles && analog.poles.stream().anyMatch(pole -> pole.getImaginary() >= Math.PI * rateHz)) {
            throw new DesignException("a resonance above half the rate would alias; raise --rate, or use bilinear");
        }
        List<Complex> mapped =
                analog.poles.stream().map(pole -> pole.divide(rateHz).exp()).toList();
        Factors factors = switch (this) {
            case BILINEAR -> {
                double hz = matchHz.orElse(sharpestHz(analog, topHz));
                yield substituted(analog, 2 * Math.PI * hz / StrictMath.tan(Math.PI * hz / rateHz), 1);
            }
            case DIFFERENCE -> substituted(analog, rateHz, 0);
            case IMPULSE -> Factors.of(sampledNumerator(analog, mapped, rateHz), mapped);
            case MATCHED -> matched(analog, mapped, rateHz, matchHz.orElse(peakHz(analog, topHz)));
            case OPTIMAL -> Factors.of(optimalNumerator(analog, mapped, rateHz), mapped);
        };
        return FilterDesign.between(
                factors.cascade(rateHz, BarkWarp.NONE),
                LOWEST_HZ,
                topHz,
                hz -> analog.response(hz).norm());
    }

    private static double sharpestHz(AnalogFilter analog, double topHz) {
        return analog.poles.stream()
                .filter(pole -> pole.norm() < 2 * Math.PI * topHz)
                .max(Comparator.comparingDouble((Complex pole) -> Math.abs(pole.getImaginary() / pole.getReal()))
                        .thenComparingDouble(Complex::norm))
                .map(pole -> pole.norm() / 2 / Math.PI)
                .orElse(LOWEST_HZ);
    }

    private static double peakHz(AnalogFilter analog, double topHz) {
        return Arrays.stream(FilterDesign.logGrid(LOWEST_HZ, topHz))
                .boxed()
                .max(Comparator.comparingDouble(hz -> analog.response(hz).norm()))
                .orElseThrow();
    }

    /** s = c (1 - 1/z) / (1 + k / z), a root at a time: s - r becomes (c - r)(1 - z0 / z) / (1 + k / z). */
    private static Factors substituted(AnalogFilter analog, double c, double k) {
        Complex gain = new Complex(analog.b[0]);
        List<Complex> zeros = new ArrayList<>();
        List<Complex> poles = new ArrayList<>();
        for (Complex zero : Polynomials.roots(analog.b)) {
            gain = gain.multiply(zero.negate().add(c));
            zeros.add(zero.multiply(k).add(c).divide(zero.negate().add(c)));
        }
        for (Complex pole : analog.poles) {
            gain = gain.divide(pole.negate().add(c));
            poles.add(pole.multiply(k).add(c).divide(pole.negate().add(c)));
        }
        int excess = poles.size() - zeros.size();
        (excess > 0 ? zeros : poles).addAll(Collections.nCopies(Math.abs(excess), new Complex(-k)));
        return new Factors(gain.getReal(), 0, zeros, poles);
    }

    private static Factors matched(AnalogFilter analog, List<Complex> poles, int rateHz, double hz) {
        List<Complex> zeros = Polynomials.roots(analog.b).stream()
                .map(zero -> zero.divide(rateHz).exp())
                .toList();
        double unit =
                new Factors(1, 0, zeros, poles).cascade(rateHz, BarkWarp.NONE).gain(hz);
        return new Factors(Math.signum(analog.b[0]) * analog.response(hz).norm() / unit, 0, zeros, poles);
    }

    /** Samples T h(nT) through the exponential of the companion matrix, which also copes with repeated poles. */
    private static double[] sampledNumerator(AnalogFilter analog, List<Complex> poles, int rateHz) {
        int order = poles.size();
        double[] response = new double[order + 1];
        response[0] = analog.direct();
        if (order > 0) {
            RealMatrix step = exponential(Polynomials.companion(analog.a, rateHz));
            double[] state = new double[order];
            state[0] = 1;
            for (int n = 0; n <= order; n++) {
                for (int j = 1; j <= order; j++) {
                    int index = j - (analog.a.length - analog.b.length);
                    double proper = (index < 0 ? 0 : analog.b[index]) - analog.direct() * analog.a[j];
                    response[n] += proper / StrictMath.pow(rateHz, j) * state[j - 1];
                }
                state = step.operate(state);
            }
        }
        return Arrays.copyOf(
                Polynomials.multiply(response, Polynomials.ofRoots(poles)), analog.direct() == 0 ? order : order + 1);
    }

    /** The matrix exponential by scaling and squaring, with a Taylor series. */
    private static RealMatrix exponential(RealMatrix matrix) {
        int halvings = Math.max(0, Math.getExponent(matrix.getNormInfty()) + 2);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
        RealMatrix sum = identity;
        for (int term = 20 + matrix.getRowDimension(); term > 0; term--) {
            sum = matrix.multiply(sum)
                    .scalarMultiply(Math.scalb(1.0, -halvings) / term)
                    .add(identity);
        }
        for (int i = 0; i < halvings; i++) {
            sum = sum.multiply(sum);
        }
        return sum;
    }

    /**
     * The numerator that minimises the relative magnitude error, given the mapped poles. A digital filter cannot match
     * the analog phase up to half the rate, so each round takes the previous round's phase as its target.
     */
    private static double[] optimalNumerator(AnalogFilter analog, List<Complex> poles, int rateHz) {
        double[] hz = FilterDesign.logGrid(LOWEST_HZ / 2, FilterDesign.topHz(rateHz));
        double[] angles = Signals.times(hz, 2 * Math.PI / rateHz);
        int zeros = Math.max(analog.a.length, analog.b.length) - 1;
        double[] gains = new double[hz.length];
        Arrays.setAll(gains, k -> analog.response(hz[k]).norm());
        double floor = 1e-4 * Signals.peak(gains);
        double[] wanted = new double[hz.length];
        double[] weights = new double[hz.length];
        for (int k = 0; k < hz.length; k++) {
            Complex phasor = Polynomials.phasor(angles[k]);
            double denominator = poles.stream()
                    .mapToDouble(pole -> phasor.subtract(pole).norm())
                    .reduce(1, (x, y) -> x * y);
            wanted[k] = gains[k] * denominator;
            weights[k] = StrictMath.pow((gains[k] + floor) * denominator, -2);
        }
        double[] b = Polynomials.ofRoots(Polynomials.roots(analog.b).stream()
                .map(zero -> zero.divide(rateHz).exp())
                .toList());
        for (int round = 0; round < 60; round++) {
            double[] last = b;
            Complex[] target = new Complex[hz.length];
            Arrays.setAll(
                    target,
                    k -> Polynomials.phasor(
                                    Polynomials.response(last, angles[k]).getArgument())
                            .multiply(wanted[k]));
            b = new EquationError(angles, target, weights).fit(zeros, 0).b();
        }
        return Signals.times(b, Math.signum(analog.b[0]));
    }
}
