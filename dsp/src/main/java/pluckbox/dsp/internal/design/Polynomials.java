package pluckbox.dsp.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Polynomials as arrays of coefficients, in falling powers of s or in rising powers of 1/z. */
public final class Polynomials {
    private Polynomials() {}

    public static double[] multiply(double[] first, double[] second) {
        double[] product = new double[first.length + second.length - 1];
        for (int i = 0; i < first.length; i++) {
            for (int j = 0; j < second.length; j++) {
                product[i + j] += first[i] * second[j];
            }
        }
        return product;
    }

    /** Evaluates by Horner's rule. The first coefficient belongs to the highest power. */
    public static Complex value(double[] polynomial, Complex x) {
        Complex sum = Complex.ZERO;
        for (double coefficient : polynomial) {
            sum = sum.multiply(x).add(coefficient);
        }
        return sum;
    }

    /** The sum of p[n] z^-n, at z = exp(j angle). */
    public static Complex response(double[] polynomial, double angle) {
        return value(polynomial, phasor(angle)).multiply(phasor(-angle * (polynomial.length - 1)));
    }

    public static Complex phasor(double angle) {
        return new Complex(RealTimeMath.cos(angle), RealTimeMath.sin(angle));
    }

    public static double[] withoutLeadingZeros(double[] polynomial) {
        return Arrays.stream(polynomial)
                .dropWhile(coefficient -> coefficient == 0)
                .toArray();
    }

    /** The eigenvalues of the companion matrix, scaled so that the roots' geometric mean is 1. */
    public static List<Complex> roots(double[] polynomial) {
        double[] p = withoutLeadingZeros(polynomial);
        List<Complex> roots = new ArrayList<>();
        int degree = p.length - 1;
        for (; degree > 0 && p[degree] == 0; degree--) {
            roots.add(Complex.ZERO);
        }
        if (degree > 0) {
            double scale = StrictMath.pow(Math.abs(p[degree] / p[0]), 1.0 / degree);
            LinearAlgebra.eigenvalues(companion(Arrays.copyOf(p, degree + 1), scale))
                    .forEach(root -> roots.add(root.multiply(scale)));
        }
        return roots;
    }

    /** The matrix whose eigenvalues are the roots divided by {@code scale}. */
    public static RealMatrix companion(double[] p, double scale) {
        int degree = p.length - 1;
        RealMatrix companion = MatrixUtils.createRealMatrix(degree, degree);
        for (int j = 0; j < degree; j++) {
            companion.setEntry(0, j, -p[j + 1] / p[0] / StrictMath.pow(scale, j + 1));
            if (j > 0) {
                companion.setEntry(j, j - 1, 1);
            }
        }
        return companion;
    }

    /** The monic real polynomial with these roots. Complex roots must come in conjugate pairs. */
    public static double[] ofRoots(List<Complex> roots) {
        double[] product = {1};
        for (Complex root : roots) {
            if (root.getImaginary() > 0) {
                product = multiply(product, new double[] {1, -2 * root.getReal(), root.norm() * root.norm()});
            } else if (root.getImaginary() == 0) {
                product = multiply(product, new double[] {1, -root.getReal()});
            }
        }
        return product;
    }
}
