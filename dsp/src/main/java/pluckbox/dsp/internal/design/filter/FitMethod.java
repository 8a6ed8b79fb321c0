package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.design.LinearAlgebra;
import pluckbox.dsp.internal.design.LinearPrediction;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;

/** Methods of fitting zeros and poles to a minimum-phase response. */
public enum FitMethod {
    EQUATION,
    STEIGLITZ,
    PRONY,
    PADE,
    LP,
    KOPEC,
    HANKEL,
    /** The least worst error of the power spectrum, then spectral factorisation. */
    CHEBYSHEV,
    /** The least squared error in dB. */
    LOG;

    private static final int PRONY_SAMPLES = 2_048;
    private static final int HANKEL_SAMPLES = 240;

    /** Whether {@link #fit} gives only a start, which {@link MagnitudeMethods} then improves. */
    boolean fitsMagnitude() {
        return this == CHEBYSHEV || this == LOG;
    }

    RationalFilter fit(Spectrum spectrum, EquationError error, int zeros, int poles) {
        return switch (this) {
            case EQUATION, CHEBYSHEV, LOG -> error.fit(zeros, poles);
            case STEIGLITZ -> error.iterate(zeros, poles);
            case PRONY -> prony(spectrum.signal(), zeros, poles, Math.min(PRONY_SAMPLES, spectrum.size() / 2));
            case PADE -> prony(spectrum.signal(), zeros, poles, zeros + poles + 1);
            case LP -> kopec(spectrum, 0, poles);
            case KOPEC -> kopec(spectrum, zeros, poles);
            case HANKEL -> error.numerator(zeros, hankelPoles(spectrum.signal(), poles));
        };
    }

    /** Matches the first samples exactly, and predicts those after them up to {@code end}. */
    private static RationalFilter prony(double[] response, int zeros, int poles, int end) {
        double[] a = LinearPrediction.covariance(response, poles, zeros + 1, end);
        return new RationalFilter(
                Arrays.copyOf(Polynomials.multiply(Arrays.copyOf(response, zeros + 1), a), zeros + 1), a);
    }

    /** Poles by linear prediction, then zeros by linear prediction of the inverse of what is left. */
    private static RationalFilter kopec(Spectrum spectrum, int zeros, int poles) {
        double[] power = spectrum.power();
        LinearPrediction first = LinearPrediction.of(power, poles);
        if (zeros == 0) {
            return new RationalFilter(new double[] {first.gain()}, first.a());
        }
        double[] whitening = Spectrum.of(first.a(), spectrum.size()).power();
        Arrays.setAll(power, k -> 1 / (power[k] * whitening[k]));
        LinearPrediction second = LinearPrediction.of(power, zeros);
        return new RationalFilter(Signals.times(second.a(), 1 / second.gain()), first.a());
    }

    /**
     * The Adamjan-Arov-Krein theorem: singular vector n + 1, read as a polynomial, has the optimal n poles as its roots
     * inside the unit circle. If n poles already fit to within round-off, that vector is noise, and the matrix pencil
     * of the first n vectors is used instead.
     */
    private static double[] hankelPoles(double[] response, int poles) {
        if (poles == 0) {
            return new double[] {1};
        }
        int length = Math.min(HANKEL_SAMPLES, response.length / 2 - 1);
        double[] tail = Arrays.copyOf(Arrays.copyOfRange(response, 1, length + 1), 2 * length);
        LinearAlgebra.Subspace subspace = LinearAlgebra.Subspace.ofHankel(tail, length, length);
        if (subspace.values()[poles] > 1e-9 * subspace.values()[0]) {
            double[] vector = IntStream.range(0, length)
                    .mapToDouble(j -> subspace.vectors().getEntry(poles, j))
                    .toArray();
            double least = 1e-12 * Signals.peak(vector);
            double[] reversed = IntStream.range(0, length)
                    .mapToDouble(j -> vector[length - 1 - j])
                    .dropWhile(value -> Math.abs(value) < least)
                    .toArray();
            List<Complex> inside = Polynomials.roots(reversed).stream()
                    .filter(root -> root.norm() < 1)
                    .toList();
            if (inside.size() == poles) {
                return Polynomials.ofRoots(inside);
            }
        }
        return Polynomials.ofRoots(subspace.poles(poles));
    }
}
