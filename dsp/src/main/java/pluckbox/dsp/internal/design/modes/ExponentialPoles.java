package pluckbox.dsp.internal.design.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.LinearAlgebra;
import pluckbox.dsp.internal.design.LinearPrediction;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Prony's method and the matrix pencil: sums of decaying sinusoids, fitted to each octave at a low rate. */
final class ExponentialPoles {
    private static final int MAX_SAMPLES = 400;

    /** The band filter smears the start of the knock over about this many samples. */
    private static final int SETTLING = 8;

    private static final int PRONY_ORDER = 48;
    private static final int PENCIL_COLUMNS = 72;
    private static final int MAX_RANK = 30;

    private ExponentialPoles() {}

    static List<Peak> prony(PeakSurvey survey) {
        return byOctave(survey, x -> {
            int order = Math.min(PRONY_ORDER, x.length / 3);
            return Polynomials.roots(LinearPrediction.covariance(x, order, order, x.length));
        });
    }

    static List<Peak> pencil(PeakSurvey survey) {
        return byOctave(survey, x -> {
            int columns = Math.min(PENCIL_COLUMNS, x.length / 2);
            LinearAlgebra.Subspace subspace = LinearAlgebra.Subspace.ofHankel(x, x.length - columns + 1, columns);
            long strong = Arrays.stream(subspace.values())
                    .filter(value -> value > 1e-3 * subspace.values()[0])
                    .count();
            return subspace.poles((int) Math.max(2, Math.min(strong, Math.min(MAX_RANK, columns / 2))));
        });
    }

    private static List<Peak> byOctave(PeakSurvey survey, Function<double[], List<Complex>> method) {
        List<Peak> poles = new ArrayList<>();
        for (int factor = 256; factor >= 1; factor /= 2) {
            double rateHz = (double) Knock.RATE_HZ / factor;
            double low = rateHz / 8;
            if (survey.peaks.stream().noneMatch(peak -> peak.hz() >= low && peak.hz() < 2 * low)) {
                continue;
            }
            int length = Math.max(12, Math.min(MAX_SAMPLES, survey.knock.samples().length * 2 / 3 / factor - SETTLING));
            int first = SETTLING + Knock.RATE_HZ / 250 / factor;
            method.apply(Arrays.copyOfRange(octave(survey, factor), first, first + length)).stream()
                    .filter(root -> root.getImaginary() > 0)
                    .map(root -> Peak.ofPole(root.log().multiply(rateHz), 0))
                    .filter(pole -> pole.hz() >= 0.97 * low && pole.hz() < 2.06 * low)
                    .forEach(poles::add);
        }
        return poles;
    }

    /**
     * The knock decimated by {@code factor}, through a sine-squared band filter that is zero at DC and half the new
     * rate.
     */
    private static double[] octave(PeakSurvey survey, int factor) {
        Spectrum band = Spectrum.empty(survey.spectrum.size() / factor);
        for (int k = 0; k < band.re().length; k++) {
            double taper = RealTimeMath.sin(Math.PI * k / (band.re().length - 1));
            band.re()[k] = survey.spectrum.re()[k] * taper * taper;
            band.im()[k] = survey.spectrum.im()[k] * taper * taper;
        }
        return band.signal();
    }
}
