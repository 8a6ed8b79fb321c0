package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * A note's level in dB by band and time. The bands are groups of partials, half an octave wide and split between
 * partials, up to 10 kHz; below them lie octaves that hold only the knock of the body. Frames are 100 ms long.
 *
 * @param edges in multiples of the fundamental
 * @param firstGroup the index of the fundamental's band
 */
public record PartialGrid(double hz, double[] edges, int firstGroup, double[][] levels) {
    public static final double HOP_SECONDS = 0.05;
    public static final double RANGE_DB = 50;

    private static final int FRAME = Knock.RATE_HZ / 10;
    private static final int SIZE = 8_192;
    private static final double LOWEST_HZ = 40;

    /** From 1 ms before a sound first reaches 5% of its peak. */
    public static double[] fromOnset(double[] sound) {
        double threshold = 0.05 * Signals.peak(sound);
        int onset = (int) Arrays.stream(sound)
                .takeWhile(sample -> Math.abs(sample) <= threshold)
                .count();
        return Arrays.copyOfRange(
                sound, Math.max(0, Math.min(sound.length, onset) - Knock.RATE_HZ / 1_000), sound.length);
    }

    /** Lays out the bands for {@code layoutHz}, so that a model can be compared with a recording that is out of tune. */
    public static PartialGrid of(double[] sound, double hz, double layoutHz, double seconds) {
        double[] low = DoubleStream.iterate(0.25, edge -> edge * layoutHz >= LOWEST_HZ, edge -> edge / 2)
                .sorted()
                .toArray();
        DoubleStream groups = IntStream.range(0, 20)
                .mapToDouble(i -> Math.floor(0.7 * RealTimeMath.exp2(i / 2.0)) + 0.5)
                .distinct();
        double[] edges = DoubleStream.concat(
                        Arrays.stream(low), groups.filter(edge -> edge < 2 || edge * layoutHz < 10_000))
                .toArray();
        double[] x = fromOnset(sound);
        double[] window = Signals.hann(FRAME);
        int frames = Math.max(1, (int) Math.ceil((seconds - 2 * HOP_SECONDS) / HOP_SECONDS));
        double[][] levels = new double[edges.length - 1][frames];
        for (int frame = 0; frame < frames; frame++) {
            int start = (frame - 1) * FRAME / 2;
            double[] part = new double[FRAME];
            Arrays.setAll(part, n -> start + n >= 0 && start + n < x.length ? x[start + n] * window[n] : 0);
            double[] power = Spectrum.of(part, SIZE).power();
            for (int band = 0; band < levels.length; band++) {
                levels[band][frame] = Signals.decibels(1e-30
                        + Arrays.stream(power, bin(edges[band] * hz), bin(edges[band + 1] * hz))
                                .sum());
            }
        }
        return new PartialGrid(hz, edges, low.length, levels);
    }

    private static int bin(double hz) {
        return Math.min(SIZE / 2, (int) Math.ceil(hz * SIZE / Knock.RATE_HZ));
    }

    int frames() {
        return levels[0].length;
    }

    /** Where a band's level is set: on its partial if it has one alone, and else in its middle. */
    double centre(int band) {
        return band < firstGroup ? Math.sqrt(edges[band] * edges[band + 1]) : (edges[band] + edges[band + 1]) / 2;
    }

    double floor() {
        return Arrays.stream(levels, firstGroup, levels.length)
                        .flatMapToDouble(Arrays::stream)
                        .max()
                        .orElseThrow()
                - RANGE_DB;
    }

    /** The median of what a model lacks, over the cells in which this is heard. */
    double offsetOf(PartialGrid model) {
        double floor = floor();
        return Signals.median(cells((mine, other) -> mine > floor ? mine - other : Double.NaN, model)
                .toArray());
    }

    /** The note distance: the mean difference in dB over the groups of partials, gain matched. */
    public double distanceTo(PartialGrid model) {
        double floor = floor();
        double offset = offsetOf(model);
        return cells(
                        (mine, other) -> Math.max(mine, other + offset) > floor
                                ? Math.abs(Math.max(mine, floor) - Math.max(other + offset, floor))
                                : Double.NaN,
                        model)
                .average()
                .orElseThrow();
    }

    private DoubleStream cells(DoubleBinaryOperator figure, PartialGrid model) {
        return IntStream.range(firstGroup, levels.length)
                .boxed()
                .flatMapToDouble(band -> IntStream.range(0, frames())
                        .mapToDouble(frame -> figure.applyAsDouble(levels[band][frame], model.levels[band][frame])))
                .filter(value -> !Double.isNaN(value));
    }
}
