package pluckbox.dsp.internal.design.modes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;

/** Methods of measuring modes. All start from the same spectral peaks, and keep only poles that match a peak. */
public enum ModeMethod {
    /** For each peak, the median of peak, equation, edr, prony and pencil. */
    AUTO,
    PEAK,
    EQUATION,
    LP,
    LP_BARK,
    EDR,
    LATE,
    PRONY,
    PENCIL;

    private static final double MIN_Q = 2;
    private static final double MAX_Q = 10_000;

    /** The knock's modes in rising order, each with the height of its peak. */
    public List<Peak> find(Knock knock) {
        PeakSurvey survey = new PeakSurvey(knock);
        List<ModeMethod> methods = this == AUTO ? List.of(PEAK, EQUATION, EDR, PRONY, PENCIL) : List.of(this);
        List<List<Peak>> estimates =
                methods.stream().map(method -> method.poles(survey)).toList();
        List<Peak> modes = new ArrayList<>();
        for (Peak peak : survey.peaks) {
            List<Peak> agreed = estimates.stream()
                    .flatMap(poles -> matchingPole(poles, peak, survey).stream())
                    .toList();
            if (!agreed.isEmpty()) {
                modes.add(new Peak(median(agreed, Peak::hz), median(agreed, Peak::q), peak.gain()));
            }
        }
        return modes;
    }

    private List<Peak> poles(PeakSurvey survey) {
        return switch (this) {
            case AUTO, PEAK -> survey.peaks;
            case EQUATION ->
                survey.peaks.stream().map(peak -> WeightedFit.fit(survey, peak)).toList();
            case EDR ->
                survey.peaks.stream()
                        .map(peak -> new DecayTrack(survey, peak).byEnergyDecay())
                        .toList();
            case LATE ->
                survey.peaks.stream()
                        .map(peak -> new DecayTrack(survey, peak).byLateResponse())
                        .toList();
            case LP -> PredictedPoles.of(survey, BarkWarp.NONE);
            case LP_BARK -> PredictedPoles.of(survey, BarkWarp.at(Knock.RATE_HZ));
            case PRONY -> ExponentialPoles.prony(survey);
            case PENCIL -> ExponentialPoles.pencil(survey);
        };
    }

    /** The pole nearest to a peak in the s-plane, if it lies under that peak and no other. */
    private static Optional<Peak> matchingPole(List<Peak> poles, Peak peak, PeakSurvey survey) {
        double toleranceHz = Math.min(peak.bandwidthHz() / 2, survey.spacingHz(peak) / 2);
        return poles.stream()
                .filter(pole -> pole.q() >= Math.max(MIN_Q, peak.q() / 3) && pole.q() <= MAX_Q)
                .filter(pole -> Math.abs(pole.hz() - peak.hz()) <= toleranceHz && pole.hz() >= Mode.MIN_HZ)
                .min(Comparator.comparingDouble(pole ->
                        StrictMath.hypot(pole.hz() - peak.hz(), (pole.bandwidthHz() - peak.bandwidthHz()) / 2)));
    }

    private static double median(List<Peak> poles, ToDoubleFunction<Peak> figure) {
        return Signals.median(poles.stream().mapToDouble(figure).toArray());
    }
}
