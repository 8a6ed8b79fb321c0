package pluckbox.dsp.internal.design.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.LinearAlgebra;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;

/** A stable B(s) / A(s), with the coefficients from the highest power down and s in radians a second. */
public final class AnalogFilter {
    public static final int MAX_ORDER = 32;

    /** Poles closer together than this fraction of their magnitude count as one repeated pole. */
    private static final double REPEATED = 1e-4;

    final double[] b;
    final double[] a;
    final List<Complex> poles;

    public AnalogFilter(double[] numerator, double[] denominator) {
        double[] leading = Polynomials.withoutLeadingZeros(denominator);
        if (leading.length == 0 || Signals.peak(numerator) == 0) {
            throw new DesignException("neither B nor A may be all zeros");
        }
        b = Signals.times(Polynomials.withoutLeadingZeros(numerator), 1 / leading[0]);
        a = Signals.times(leading, 1 / leading[0]);
        poles = Polynomials.roots(a);
        if (poles.stream().anyMatch(pole -> !(pole.getReal() < -1e-9 * pole.norm()))) {
            throw new DesignException(
                    "the system cannot be made stable, since a pole is not in the left half-plane; give it some loss");
        }
    }

    /** C (sI - A)^-1 B + D, by det(sI - A + BC) = det(sI - A) (1 + C (sI - A)^-1 B). */
    public static AnalogFilter ofStateSpace(double[][] matrix, double[] input, double[] output, double direct) {
        RealMatrix open = MatrixUtils.createRealMatrix(matrix);
        List<Complex> poles = LinearAlgebra.eigenvalues(open);
        double size = poles.stream().mapToDouble(Complex::norm).max().orElseThrow();

        // Scale the feedback to the magnitude of the poles, to avoid cancellation when the polynomials are subtracted.
        RealMatrix feedback = MatrixUtils.createRealVector(input).outerProduct(MatrixUtils.createRealVector(output));
        double largestFeedback = Signals.peak(input) * Signals.peak(output);
        double largestEntry =
                Arrays.stream(matrix).mapToDouble(Signals::peak).max().orElseThrow();
        double scale = size * size / (largestFeedback * largestEntry + Double.MIN_NORMAL);
        scale = Math.min(1e100, Math.max(scale, size / (largestFeedback + Double.MIN_NORMAL)));
        double[] denominator = Polynomials.ofRoots(poles);
        double[] closed = Polynomials.ofRoots(LinearAlgebra.eigenvalues(open.subtract(feedback.scalarMultiply(scale))));
        double[] numerator = new double[denominator.length];
        for (int i = 0; i < numerator.length; i++) {
            double difference = closed[i] - denominator[i];
            numerator[i] = (Math.abs(difference) < 1e-11 * Math.abs(denominator[i]) ? 0 : difference / scale)
                    + direct * denominator[i];
        }
        return new AnalogFilter(numerator, denominator);
    }

    Complex response(double hz) {
        Complex s = new Complex(0, 2 * Math.PI * hz);
        return Polynomials.value(b, s).divide(Polynomials.value(a, s));
    }

    /** The gain at infinite frequency. */
    double direct() {
        if (b.length > a.length) {
            throw new DesignException(
                    "B has a higher order than A, so the gain has no bound; add a pole above the audio band");
        }
        return b.length == a.length ? b[0] : 0;
    }

    /** The partial fractions: a mode for each pair of poles, then the real poles and the direct path. */
    public List<Peak> modes() {
        List<Peak> modes = new ArrayList<>();
        for (int i = 0; i < poles.size(); i++) {
            Complex pole = poles.get(i);
            Complex residue = Polynomials.value(b, pole);
            for (int j = 0; j < poles.size(); j++) {
                if (j != i && pole.subtract(poles.get(j)).norm() < REPEATED * pole.norm()) {
                    throw new DesignException("a repeated pole has no parallel form; move one of the two a little");
                }
                residue = j == i ? residue : residue.divide(pole.subtract(poles.get(j)));
            }
            double gain = residue.norm() / -pole.getReal();
            if (pole.getImaginary() >= 0) {
                Peak place = pole.getImaginary() > 0
                        ? Peak.ofPole(pole, gain)
                        : new Peak(pole.norm() / 2 / Math.PI, 0, gain);
                modes.add(new Peak(place.hz(), place.q(), gain, residue.getArgument()));
            }
        }
        modes.sort(Comparator.comparing((Peak mode) -> mode.q() == 0).thenComparingDouble(Peak::hz));
        if (direct() != 0) {
            modes.add(new Peak(0, 0, Math.abs(direct()), direct() > 0 ? 0 : Math.PI));
        }
        return modes;
    }

    /** The worst difference between this filter and the sum of {@code modes}, in dB below its peak. */
    public double errorDb(List<Peak> modes) {
        double worst = 0;
        double peak = 0;
        for (double hz : FilterDesign.logGrid(1, 24_000)) {
            Complex sum = Complex.ZERO;
            for (Peak mode : modes) {
                Complex gain = Polynomials.phasor(mode.phase()).multiply(mode.gain());
                double angular = mode.q() == 0 ? 0 : 2 * Math.PI * mode.hz();
                Complex upper = gain.multiply(mode.decayRate())
                        .divide(new Complex(mode.decayRate(), 2 * Math.PI * hz - angular));
                Complex lower = gain.conjugate()
                        .multiply(mode.decayRate())
                        .divide(new Complex(mode.decayRate(), 2 * Math.PI * hz + angular));
                sum = sum.add(mode.hz() == 0 ? gain : mode.q() == 0 ? upper : upper.add(lower));
            }
            worst = Math.max(worst, sum.subtract(response(hz)).norm());
            peak = Math.max(peak, response(hz).norm());
        }
        return 2 * Signals.decibels(Math.max(worst / peak, 1e-16));
    }
}
