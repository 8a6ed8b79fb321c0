package pluckbox.dsp.internal.design.modes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.LinearPrediction;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Linear prediction on the band around each peak, stretched to cover the whole unit circle. One predictor for all 24
 * kHz would place too few poles at the low modes.
 */
final class PredictedPoles {
    private static final int BINS = 513;
    private static final int LAGS = 80;

    /** The first lags are skipped, since zeros near the peak affect them and would bias its pole. */
    private static final int SKIPPED_LAGS = 5;
    /** How far the band extends to either side of the peak, in bandwidths. */
    private static final double[] HALF_SPANS = {4, 8};

    /** Several orders are tried: too low an order merges close modes, and too high a one splits a broad mode. */
    private static final int[] ORDERS = {2, 4, 8, 16};

    private PredictedPoles() {}

    static List<Peak> of(PeakSurvey survey, BarkWarp warp) {
        return survey.peaks.stream()
                .flatMap(peak ->
                        Arrays.stream(HALF_SPANS).boxed().flatMap(halfSpan -> around(survey, warp, peak, halfSpan)))
                .toList();
    }

    private static Stream<Peak> around(PeakSurvey survey, BarkWarp warp, Peak peak, double halfSpan) {
        double halfSpanHz = Math.min(halfSpan * peak.bandwidthHz(), peak.hz());
        BarkWarp forward = new BarkWarp(-warp.coefficient());
        double from = forward.unwarp(2 * Math.PI * (peak.hz() - halfSpanHz) / Knock.RATE_HZ);
        double stretch = (forward.unwarp(2 * Math.PI * (peak.hz() + halfSpanHz) / Knock.RATE_HZ) - from) / Math.PI;
        Spectrum spectrum = survey.whileRinging(peak);
        double[] power = new double[BINS];
        Arrays.setAll(power, k -> {
            double bin = warp.unwarp(from + stretch * Math.PI * k / (BINS - 1)) / 2 / Math.PI * spectrum.size();
            return StrictMath.pow(
                    spectrum.at((int) Math.round(bin)).norm() * RealTimeMath.sin(Math.PI * k / (BINS - 1)), 2);
        });
        double[] lags = Spectrum.real(power).signal();
        return Arrays.stream(ORDERS)
                .mapToObj(order ->
                        Polynomials.roots(LinearPrediction.covariance(lags, order, order + SKIPPED_LAGS, LAGS)))
                .flatMap(List::stream)
                .filter(root -> root.getImaginary() > 0)
                .map(root -> root.log().multiply(stretch).add(new Complex(0, from)))
                .map(s -> Peak.ofPole(warp.unwarp(s.exp()).log().multiply(Knock.RATE_HZ), 0));
    }
}
