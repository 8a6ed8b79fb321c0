package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.MinimumPhase;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Fits a filter to measured gains, by interpolating them, converting to minimum phase, and applying a method. */
public record GainFit(int rateHz, int zeros, int poles, FitMethod method, boolean bark) {
    public static final int MIN_SIZE = 64;
    public static final int MAX_SIZE = 1 << 16;

    private static final int FIRST_SIZE = 4_096;

    /** Every bin up to this one gives an equation. Higher bins are sampled ever more sparsely, to bound the work. */
    private static final int ALL_BINS_UP_TO = 1_024;

    /** With no {@code size}, the transform grows until neither check finds aliasing; failing that, the curve is smoothed. */
    public FilterDesign fit(GainCurve measured, OptionalInt size) {
        BarkWarp warp = bark ? BarkWarp.at(rateHz) : BarkWarp.NONE;
        GainCurve curve = measured;
        MinimumPhase phase = sample(curve, warp, size.orElse(FIRST_SIZE));
        while (size.isEmpty() && phase.isAliased() && phase.spectrum().size() < MAX_SIZE) {
            phase = sample(curve, warp, 2 * phase.spectrum().size());
        }
        while (phase.isAliased() && phase.spectrum().size() == MAX_SIZE && curve.canSmooth()) {
            curve = curve.smoother();
            phase = sample(curve, warp, MAX_SIZE);
        }
        if (2 * (zeros + poles + 2) > phase.spectrum().size()) {
            throw new DesignException(
                    "an FFT of " + phase.spectrum().size() + " is too short for so many zeros and poles; raise --fft");
        }
        EquationError error = equations(phase.spectrum(), bark);
        RationalFilter filter =
                method.fit(phase.spectrum(), error, zeros, poles).stabilised();
        Cascade cascade = method.fitsMagnitude() ? improved(filter, warp, curve) : filter.cascade(rateHz, warp);
        double[] band = Arrays.stream(error.angles())
                .map(angle -> warp.unwarp(angle) * rateHz / 2 / Math.PI)
                .toArray();
        double[] hz = curve.grid();
        return new FilterDesign(
                cascade, hz, Arrays.stream(hz).map(curve::decibelsAt).toArray(), checks(cascade, curve, band, phase));
    }

    private EquationError equations(Spectrum spectrum, boolean unweighted) {
        int[] bins = IntStream.iterate(0, k -> k < spectrum.re().length, k -> k + stride(k))
                .toArray();
        return new EquationError(
                Arrays.stream(bins)
                        .mapToDouble(k -> 2 * Math.PI * k / spectrum.size())
                        .toArray(),
                Arrays.stream(bins).mapToObj(spectrum::at).toArray(Complex[]::new),
                Arrays.stream(bins)
                        .mapToDouble(k -> stride(k) / (unweighted ? 1 : 1 + (double) k * rateHz / spectrum.size()))
                        .toArray());
    }

    /** Starts from the equation-error fit, and from a Steiglitz-McBride fit on the Bark axis. */
    private Cascade improved(RationalFilter start, BarkWarp warp, GainCurve curve) {
        int zeroCount = bark ? Math.max(zeros, poles) : zeros;
        int poleCount = bark ? Math.max(zeros, poles) : poles;
        BarkWarp barkWarp = BarkWarp.at(rateHz);
        RationalFilter second = equations(
                        sample(curve, barkWarp, FIRST_SIZE / 4).spectrum(), true)
                .iterate(zeros, poles);
        List<PowerSpectrumModel> starts = List.of(
                MagnitudeMethods.start(start, warp, zeroCount, poleCount),
                MagnitudeMethods.start(second, barkWarp, zeroCount, poleCount));
        return new MagnitudeMethods(curve, rateHz).fit(method, starts, zeroCount, poleCount);
    }

    private static FilterDesign.Checks checks(Cascade cascade, GainCurve curve, double[] band, MinimumPhase phase) {
        double worstDb = 0;
        double worstPower = 0;
        double peakPower = 0;
        for (double hz : band) {
            double power = StrictMath.pow(cascade.gain(hz), 2);
            double wanted = RealTimeMath.gainOfDecibels(2 * curve.decibelsAt(hz));
            worstDb = Math.max(worstDb, Math.abs(Signals.decibels(power) - curve.decibelsAt(hz)));
            worstPower = Math.max(worstPower, Math.abs(power - wanted));
            peakPower = Math.max(peakPower, wanted);
        }
        return new FilterDesign.Checks(phase, worstDb, 100 * worstPower / peakPower, curve.isSmoothed());
    }

    private static int stride(int bin) {
        return 1 + bin / ALL_BINS_UP_TO;
    }

    private MinimumPhase sample(GainCurve curve, BarkWarp warp, int size) {
        double[] power = new double[size / 2 + 1];
        Arrays.setAll(
                power,
                k -> RealTimeMath.gainOfDecibels(
                        2 * curve.decibelsAt(warp.unwarp(2 * Math.PI * k / size) * rateHz / 2 / Math.PI)));
        return MinimumPhase.ofPower(power);
    }
}
