package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.LinearPrediction;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.design.filter.RationalFilter;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Approximates a table by a noise burst of similar length, filtered by linear prediction on the Bark axis. */
record BurstDesign(NoiseBurst burst, Cascade shaping) {
    private static final int ORDER = 24;
    private static final int SEEDS = 48;
    private static final int BINS = 513;
    private static final double DEEPEST = 1e-7;

    /** Tries several seeds and keeps the best, since the spectrum of so short a burst is far from flat. */
    static BurstDesign of(double[] table, double[] levels, BandGrid grid, double[] gains) {
        double low = seconds(table, 0, 500, NoiseBurst.MAX_SECONDS);
        double mid = seconds(table, 500, 2_000, 0.7 * low);
        double high = seconds(table, 2_000, 10_000, 0.7 * mid);
        double[] wanted = smoothed(table);
        BurstDesign best = forSeed(new NoiseBurst(0, 1, low, mid, high), wanted);
        double least = Double.MAX_VALUE;
        double offset = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            BurstDesign design = forSeed(new NoiseBurst(seed, 1, low, mid, high), wanted);
            double[] all = IntStream.range(0, gains.length)
                    .mapToDouble(i -> gains[i] * StrictMath.pow(design.shaping.gain(grid.hz[i]), 2))
                    .toArray();
            double[] model = grid.levels(design.burst.response(Knock.RATE_HZ), all);
            double error = Bands.error(levels, model);
            if (error < least) {
                least = error;
                best = design;
                offset = Bands.offset(levels, model);
            }
        }
        double peak = best.shaping.peakGain();
        return new BurstDesign(
                new NoiseBurst(best.burst.seed(), peak * RealTimeMath.gainOfDecibels(offset), low, mid, high),
                best.shaping.times(1 / peak));
    }

    /**
     * The burst length T that matches the table's energy centroid in a band. The envelope (1 - t / T)^3 has its
     * centroid at T / 8.
     */
    private static double seconds(double[] table, double fromHz, double toHz, double most) {
        Spectrum plain = Spectrum.of(table, Spectrum.sizeFor(2 * table.length));
        Spectrum timed = Spectrum.of(
                IntStream.range(0, table.length).mapToDouble(n -> n * table[n]).toArray(), plain.size());
        double moment = 0;
        double energy = Double.MIN_NORMAL;
        for (int k = (int) (fromHz * plain.size() / Knock.RATE_HZ); k <= toHz * plain.size() / Knock.RATE_HZ; k++) {
            moment += plain.re()[k] * timed.re()[k] + plain.im()[k] * timed.im()[k];
            energy += plain.re()[k] * plain.re()[k] + plain.im()[k] * plain.im()[k];
        }
        return Math.max(NoiseBurst.MIN_SECONDS, Math.min(most, 8 * moment / energy / Knock.RATE_HZ));
    }

    /** The power on the warped axis, with its fine ripple averaged out. */
    private static double[] smoothed(double[] signal) {
        double[] power = Spectrum.of(signal, Spectrum.sizeFor(Math.max(8_192, signal.length)))
                .power();
        BarkWarp warp = BarkWarp.at(Knock.RATE_HZ);
        double[] warped = IntStream.range(0, BINS)
                .mapToDouble(k ->
                        Signals.between(power, warp.unwarp(Math.PI * k / (BINS - 1)) / Math.PI * (power.length - 1)))
                .toArray();
        return IntStream.range(0, BINS)
                .mapToDouble(k -> Arrays.stream(warped, Math.max(0, k - 6), Math.min(BINS, k + 7))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private static BurstDesign forSeed(NoiseBurst burst, double[] wanted) {
        double[] own = smoothed(burst.response(Knock.RATE_HZ));
        double floor = 1e-4 * Signals.peak(own);
        double[] ratio = IntStream.range(0, BINS)
                .mapToDouble(k -> wanted[k] / (own[k] + floor))
                .toArray();
        double deepest = DEEPEST * Signals.peak(ratio);
        LinearPrediction fit = LinearPrediction.of(
                Arrays.stream(ratio).map(value -> value + deepest).toArray(), ORDER);
        return new BurstDesign(
                burst,
                new RationalFilter(new double[] {fit.gain()}, fit.a())
                        .cascade(Knock.RATE_HZ, BarkWarp.at(Knock.RATE_HZ)));
    }
}
