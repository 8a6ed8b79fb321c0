package pluckbox.dsp.internal.design.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;

/** The two methods that fit magnitude alone. Both can stop in a local minimum, so each is run from several starts. */
final class MagnitudeMethods {
    private static final int LINEAR_POINTS = 256;

    /** Outside the measured range the curve is only an extension, so each point there counts less. */
    private static final double OUTSIDE_WEIGHT = 0.4;

    private final MagnitudeFit fit;
    private final int rateHz;

    /** The error is taken on the logarithmic grid of the measured range, and on an even grid of the whole band. */
    MagnitudeMethods(GainCurve curve, int rateHz) {
        this.rateHz = rateHz;
        double[] inside = curve.grid();
        double top = inside[inside.length - 1];
        double[] hz = Stream.of(
                        Arrays.stream(inside),
                        IntStream.range(1, 25).mapToDouble(i -> inside[0] * RealTimeMath.exp2(-i / 6.0)),
                        IntStream.rangeClosed(0, LINEAR_POINTS).mapToDouble(i -> rateHz / 2.0 * i / LINEAR_POINTS))
                .flatMapToDouble(part -> part)
                .map(f -> RealTimeMath.clamp(f, 1e-3, 0.49999 * rateHz))
                .sorted()
                .toArray();
        double[] weights = Arrays.stream(hz)
                .map(f -> Arrays.binarySearch(inside, f) >= 0 ? 1 : f > 2 * top ? OUTSIDE_WEIGHT / 4 : OUTSIDE_WEIGHT)
                .toArray();
        fit = new MagnitudeFit(
                Signals.times(hz, 2 * Math.PI / rateHz),
                Arrays.stream(hz).map(curve::decibelsAt).toArray(),
                weights);
    }

    /** A filter on a warped axis as a start, with roots at the origin added up to the given orders. */
    static PowerSpectrumModel start(RationalFilter filter, BarkWarp warp, int zeros, int poles) {
        return PowerSpectrumModel.FLAT
                .withRoots(false, roots(filter.b(), warp, zeros))
                .withRoots(true, roots(filter.a(), warp, poles));
    }

    private static List<Complex> roots(double[] polynomial, BarkWarp warp, int count) {
        List<Complex> roots = new ArrayList<>(Polynomials.roots(polynomial));
        roots.addAll(Collections.nCopies(count - roots.size(), Complex.ZERO));
        return roots.stream().map(warp::unwarp).toList();
    }

    Cascade fit(FitMethod method, List<PowerSpectrumModel> given, int zeros, int poles) {
        List<PowerSpectrumModel> starts =
                new ArrayList<>(given.stream().map(fit::levelled).toList());
        int sections = Math.min(zeros, poles) / 2;
        PowerSpectrumModel grown = fit.grown(sections, -1)
                .withRoots(false, spread(zeros - 2 * sections))
                .withRoots(true, spread(poles - 2 * sections));
        starts.add(fit.levelled(grown));
        PowerSpectrumModel log = best(starts.stream().map(fit::leastDecibels), fit::decibelError);
        if (method == FitMethod.LOG) {
            return log.spectralFactor(rateHz);
        }
        return best(Stream.of(starts.get(0), log).map(fit::chebyshev), fit::powerError)
                .spectralFactor(rateHz);
    }

    /** Roots that change the response little, but differ, since equal ones would move together. */
    private static List<Complex> spread(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Complex(0.3 * (i + 0.5) / count - 0.15))
                .toList();
    }

    private static PowerSpectrumModel best(
            Stream<PowerSpectrumModel> models, ToDoubleFunction<PowerSpectrumModel> error) {
        return models.min(Comparator.comparingDouble(error)).orElseThrow();
    }
}
