package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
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

    /** With no {@code size}, the transform grows until neither check finds aliasing. */
    public FilterDesign fit(GainCurve curve, OptionalInt size) {
        BarkWarp warp = bark ? BarkWarp.at(rateHz) : BarkWarp.NONE;
        MinimumPhase phase = sample(curve, warp, size.orElse(FIRST_SIZE));
        while (size.isEmpty() && phase.isAliased() && phase.spectrum().size() < MAX_SIZE) {
            phase = sample(curve, warp, 2 * phase.spectrum().size());
        }
        Spectrum spectrum = phase.spectrum();
        if (2 * (zeros + poles + 2) > spectrum.size()) {
            throw new DesignException(
                    "an FFT of " + spectrum.size() + " is too short for so many zeros and poles; raise --fft");
        }
        int[] bins = IntStream.iterate(0, k -> k < spectrum.re().length, k -> k + stride(k))
                .toArray();
        EquationError error = new EquationError(
                Arrays.stream(bins)
                        .mapToDouble(k -> 2 * Math.PI * k / spectrum.size())
                        .toArray(),
                Arrays.stream(bins).mapToObj(spectrum::at).toArray(Complex[]::new),
                Arrays.stream(bins)
                        .mapToDouble(k -> stride(k) / (bark ? 1 : 1 + (double) k * rateHz / spectrum.size()))
                        .toArray());
        Cascade cascade = method.fit(spectrum, error, zeros, poles).stabilised().cascade(rateHz, warp);

        double wholeBand = Arrays.stream(error.angles())
                .map(angle -> warp.unwarp(angle) * rateHz / 2 / Math.PI)
                .map(f -> Math.abs(2 * Signals.decibels(cascade.gain(f)) - curve.decibelsAt(f)))
                .max()
                .orElseThrow();
        double lowest = curve.hz[0] > 0 ? curve.hz[0] : curve.hz[1];
        double[] hz = FilterDesign.logGrid(lowest, curve.hz[curve.hz.length - 1]);
        return new FilterDesign(
                cascade,
                hz,
                Arrays.stream(hz).map(curve::decibelsAt).toArray(),
                new FilterDesign.Checks(phase, wholeBand));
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
