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
 * Linear prediction from the autocorrelation of the band around each peak, spread over the whole circle: one predictor over all 24 kHz would
 * spend few poles on the low modes.
 */
final class PredictedPoles {
    private static final int BINS = 513;
    private static final int LAGS = 80;

    /** The first lags also hold the zeros near a peak, which would pull its pole aside. */
    private static final int SKIPPED_LAGS = 5;
    /** To either side of the peak, in bandwidths. */
    private static final double[] REACHES = {4, 8};

    /** Too low an order merges close modes, and too high a one shares a broad mode among several poles. */
    private static final int[] ORDERS = {2, 4, 8, 16};

    private PredictedPoles() {}

    static List<Peak> of(PeakSurvey survey, BarkWarp warp) {
        return survey.peaks.stream()
                .flatMap(peak -> Arrays.stream(REACHES).boxed().flatMap(reach -> around(survey, warp, peak, reach)))
                .toList();
    }

    private static Stream<Peak> around(PeakSurvey survey, BarkWarp warp, Peak peak, double reach) {
        double reachHz = Math.min(reach * peak.bandwidthHz(), peak.hz());
        BarkWarp forward = new BarkWarp(-warp.coefficient());
        double from = forward.unwarp(2 * Math.PI * (peak.hz() - reachHz) / Knock.RATE_HZ);
        double stretch = (forward.unwarp(2 * Math.PI * (peak.hz() + reachHz) / Knock.RATE_HZ) - from) / Math.PI;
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
