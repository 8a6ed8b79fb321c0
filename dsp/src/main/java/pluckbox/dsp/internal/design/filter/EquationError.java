package pluckbox.dsp.internal.design.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.design.LinearAlgebra;
import pluckbox.dsp.internal.design.Polynomials;

/** Least-squares fits to a complex response, given at some angles. A weight multiplies the squared error. */
record EquationError(double[] angles, Complex[] wanted, double[] weights) {
    private static final int STEIGLITZ_ROUNDS = 12;

    /** Minimises |A H - B|^2, which is linear in the coefficients. */
    RationalFilter fit(int zeros, int poles) {
        return solve(zeros, poles, new double[] {1}, false);
    }

    /** Minimises |H - B / A|^2 for a given A. */
    RationalFilter numerator(int zeros, double[] a) {
        return new RationalFilter(solve(zeros, 0, a, true).b(), a);
    }

    /** The Steiglitz-McBride iteration: weights each fit by 1 / |A| of the one before, and returns the best iterate. */
    RationalFilter iterate(int zeros, int poles) {
        RationalFilter current = fit(zeros, poles);
        RationalFilter best = current;
        for (int round = 0; round < STEIGLITZ_ROUNDS; round++) {
            current = solve(zeros, poles, current.a(), false);
            best = outputError(current) < outputError(best) ? current : best;
        }
        return best;
    }

    private double outputError(RationalFilter filter) {
        return IntStream.range(0, angles.length)
                .mapToDouble(k -> weights[k]
                        * StrictMath.pow(
                                wanted[k].subtract(filter.response(angles[k])).norm(), 2))
                .sum();
    }

    private RationalFilter solve(int zeros, int poles, double[] divisor, boolean keepsDivisor) {
        List<Complex[]> rows = new ArrayList<>();
        List<Complex> right = new ArrayList<>();
        for (int k = 0; k < angles.length; k++) {
            Complex a = Polynomials.response(divisor, angles[k]);
            double weight = Math.sqrt(weights[k]) / a.norm();
            Complex h = wanted[k].multiply(keepsDivisor ? a : Complex.ONE);
            Complex[] row = new Complex[zeros + 1 + poles];
            for (int j = 0; j < row.length; j++) {
                row[j] = j <= zeros
                        ? Polynomials.phasor(-angles[k] * j).multiply(weight)
                        : Polynomials.phasor(-angles[k] * (j - zeros))
                                .multiply(h)
                                .multiply(-weight);
            }
            rows.add(row);
            right.add(h.multiply(weight));
        }
        double[] solution = LinearAlgebra.leastSquares(rows, right);
        double[] a = Arrays.copyOfRange(solution, zeros, solution.length);
        a[0] = 1;
        return new RationalFilter(Arrays.copyOf(solution, zeros + 1), a);
    }
}
