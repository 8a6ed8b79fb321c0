package pluckbox.dsp.internal.design.modes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.design.LinearAlgebra;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Weighted equation error: one pole and a sloping background, fitted to the complex spectrum around a peak. */
final class WeightedFit {
    private static final int POINTS = 32;
    private static final int ROUNDS = 3;

    private WeightedFit() {}

    /** Solves H (x - p) = b0 + b1 x + b2 x^2, with x in half bandwidths from the peak; each round weighs by 1 / |x - p|. */
    static Peak fit(PeakSurvey survey, Peak peak) {
        double halfHz = peak.bandwidthHz() / 2;
        double halfSpanHz =
                Math.min(Math.min(3 * halfHz, peak.hz() / 2), Math.max(halfHz, 0.6 * survey.spacingHz(peak)));
        Spectrum spectrum = survey.whileRinging(peak);
        Complex pole = Complex.I;
        for (int round = 0; round < ROUNDS; round++) {
            List<Complex[]> rows = new ArrayList<>();
            List<Complex> wanted = new ArrayList<>();
            for (int i = -POINTS; i <= POINTS; i++) {
                int bin = (int) Math.round((peak.hz() + halfSpanHz * i / POINTS) / survey.binHz);
                double x = (bin * survey.binHz - peak.hz()) / halfHz;
                Complex weight = new Complex(RealTimeMath.cos(Math.PI / 2 * i / (POINTS + 1))
                        / pole.subtract(x).norm());
                Complex advance = Polynomials.phasor(2 * Math.PI * bin * survey.onset / spectrum.size());
                Complex h = spectrum.at(bin).multiply(advance).multiply(weight).divide(peak.gain());
                rows.add(Stream.of(h, weight, weight.multiply(x), weight.multiply(x * x))
                        .flatMap(term -> Stream.of(term, term.multiplyPlusI()))
                        .toArray(Complex[]::new));
                wanted.add(h.multiply(x));
            }
            double[] solution = LinearAlgebra.leastSquares(rows, wanted);
            pole = new Complex(solution[0], Math.max(1e-3, solution[1]));
        }
        double hz = peak.hz() + pole.getReal() * halfHz;
        return new Peak(hz, hz / (2 * halfHz * pole.getImaginary()), peak.gain());
    }
}
