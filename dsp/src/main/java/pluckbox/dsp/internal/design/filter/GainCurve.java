package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Measured gains, made into a smooth curve from DC to half the rate. */
public final class GainCurve {
    /** More points than this are taken as a noisy measurement: they are averaged, and held level beyond their ends. */
    private static final int MAX_SPARSE = 64;

    private static final int STEPS_PER_OCTAVE = 24;

    /** An FFT analyser's first bins hold the recording's offset and drift. */
    private static final double SUBSONIC_HZ = 10;

    private static final double MAX_ABOVE_DB = 6;
    private static final double MAX_BELOW_DB = 24;

    /** The points that lie below half the rate, in rising order. */
    public final double[] hz;

    public final double[] decibels;

    private final NavigableMap<Double, Double> usable;
    private final int rateHz;
    private final int smoothings;
    private final CubicSpline spline;
    private final double lowest;
    private final double highest;

    /** {@code measured} maps frequencies in Hz to gains in dB. */
    public GainCurve(NavigableMap<Double, Double> measured, int rateHz) {
        this(audible(measured.headMap(rateHz / 2.0, true)), rateHz, 0);
    }

    private static NavigableMap<Double, Double> audible(NavigableMap<Double, Double> points) {
        NavigableMap<Double, Double> above = points.tailMap(SUBSONIC_HZ, true);
        return above.size() > MAX_SPARSE ? above : points;
    }

    private GainCurve(NavigableMap<Double, Double> usable, int rateHz, int smoothings) {
        this.usable = usable;
        this.rateHz = rateHz;
        this.smoothings = smoothings;
        if (usable.size() < 2) {
            throw new DesignException(
                    "fewer than two of its frequencies lie below half the rate; add more, or raise --rate");
        }
        hz = usable.keySet().stream().mapToDouble(value -> value).toArray();
        decibels = usable.values().stream().mapToDouble(value -> value).toArray();
        lowest = Arrays.stream(decibels).min().orElseThrow() - MAX_BELOW_DB;
        highest = Arrays.stream(decibels).max().orElseThrow() + MAX_ABOVE_DB;
        boolean sparse = hz.length <= MAX_SPARSE && smoothings == 0;
        NavigableMap<Double, Double> knots = sparse ? new TreeMap<>(usable) : averaged(usable, smoothings);
        int last = hz.length - 1;
        double dc = sparse ? extended(0, 1, 0) : knots.firstEntry().getValue();
        double top = sparse
                ? extended(last, last - 1, rateHz / 2.0)
                : knots.lastEntry().getValue();
        knots.putIfAbsent(0.0, dc);
        knots.putIfAbsent(rateHz / 2.0, top);
        spline = new CubicSpline(
                knots.keySet().stream().mapToDouble(value -> value).toArray(),
                knots.values().stream().mapToDouble(value -> value).toArray());
    }

    private double extended(int end, int neighbour, double to) {
        double slope = (decibels[end] - decibels[neighbour]) / (hz[end] - hz[neighbour]);
        return RealTimeMath.clamp(decibels[end] + slope * (to - hz[end]), lowest, highest);
    }

    /**
     * Averages in steps that each smoothing doubles. Level knots are added beyond the ends, so that the spline does not overshoot.
     */
    private static NavigableMap<Double, Double> averaged(Map<Double, Double> points, int smoothings) {
        double stepsPerOctave = (double) STEPS_PER_OCTAVE / (1 << smoothings);
        double linearBelowHz = 1 << (2 * smoothings);
        NavigableMap<Double, Double> knots = new TreeMap<>();
        points.entrySet().stream()
                .collect(Collectors.groupingBy(point -> Math.round(
                        stepsPerOctave * StrictMath.log1p(point.getKey() / linearBelowHz) / StrictMath.log(2))))
                .values()
                .forEach(group -> knots.put(
                        group.stream().mapToDouble(Map.Entry::getKey).average().orElseThrow(),
                        group.stream()
                                .mapToDouble(Map.Entry::getValue)
                                .average()
                                .orElseThrow()));
        double first = knots.firstKey();
        double last = knots.lastKey();
        double low = knots.firstEntry().getValue();
        double high = knots.lastEntry().getValue();
        for (double step = 0.03; step < 1e3; step *= 1.5) {
            knots.putIfAbsent(first / (1 + step), low);
            knots.putIfAbsent(last * (1 + step) + step, high);
        }
        return knots;
    }

    boolean canSmooth() {
        return STEPS_PER_OCTAVE >> smoothings > 1;
    }

    GainCurve smoother() {
        return new GainCurve(usable, rateHz, smoothings + 1);
    }

    boolean isSmoothed() {
        return smoothings > 0;
    }

    /** A logarithmic grid over the measured range. */
    double[] grid() {
        return FilterDesign.logGrid(hz[0] > 0 ? hz[0] : hz[1], hz[hz.length - 1]);
    }

    public double decibelsAt(double frequency) {
        return RealTimeMath.clamp(spline.at(frequency), lowest, highest);
    }
}
