package pluckbox.dsp.internal.design.take;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.NoiseSpectrum;
import pluckbox.dsp.internal.design.Signals;

/**
 * The background noise of a stretch of a recording, by minimum statistics. In each band of each frame a low quantile of
 * the bins gives the floor between the partials. The noise is the lowest floor that lasts, so it is found in the
 * pauses if there are any, and otherwise between the partials of a note's tail.
 */
final class NoiseEstimate {
    private static final int SIZE = 8_192;
    private static final int HOP = SIZE / 2;
    private static final double[] WINDOW = Signals.hann(SIZE);
    private static final int MIN_BAND_BINS = 12;
    private static final int[] EDGES = IntStream.concat(
                    IntStream.iterate(
                            2, bin -> bin < 0.45 * SIZE, bin -> Math.max(bin + MIN_BAND_BINS, (int) (1.2 * bin))),
                    IntStream.of(SIZE / 2))
            .toArray();

    /** The power of a bin of noise is exponentially distributed, so its 35th percentile is 0.43 of its mean. */
    private static final double QUANTILE = 0.35;

    private static final double QUANTILE_OF_MEAN = 0.43;

    /** A floor must hold for this many frames, or it is the decay of a sound. */
    private static final int MIN_FRAMES = 6;

    /** The spectrum is stored at a quarter of the transform's resolution. */
    private static final int STORED_STEP = 4;

    private NoiseEstimate() {}

    /** The first {@code leadIn} samples are known to hold nothing but noise. */
    static NoiseSpectrum of(double[] signal, int leadIn) {
        List<double[]> floors = new ArrayList<>();
        for (int start = 0; start + SIZE <= signal.length; start += HOP) {
            if (!hasSilence(signal, start, start + SIZE)) {
                floors.add(floors(Frames.density(signal, start, WINDOW, SIZE)));
            }
        }
        double[] pause = leadIn >= SIZE / 2 && !hasSilence(signal, 0, leadIn) ? welch(signal, leadIn) : new double[0];
        double[] bands = new double[EDGES.length - 1];
        for (int band = 0; band < bands.length; band++) {
            int index = band;
            double[] series = floors.stream().mapToDouble(frame -> frame[index]).toArray();
            bands[band] = lasting(series, EDGES[band + 1] - EDGES[band]);
        }
        double[] density = new double[SIZE / 2 / STORED_STEP + 1];
        int band = 0;
        for (int i = 0; i < density.length; i++) {
            int bin = i * STORED_STEP;
            band += band + 1 < bands.length && bin >= EDGES[band + 1] ? 1 : 0;
            int reach = Math.max(STORED_STEP, bin / 16);
            density[i] = pause.length == 0
                    ? bands[band]
                    : Arrays.stream(pause, Math.max(1, bin - reach), Math.min(pause.length, bin + reach + 1))
                            .average()
                            .orElseThrow();
        }
        return new NoiseSpectrum(density);
    }

    /** Digital silence, from editing or a noise gate, says nothing about the noise under a note. */
    private static boolean hasSilence(double[] signal, int from, int to) {
        int block = Frames.LEVEL_HOP;
        for (int start = from; start + block <= to; start += block) {
            double change = 0;
            for (int n = start + 1; n < start + block; n++) {
                change = Math.max(change, Math.abs(signal[n] - signal[n - 1]));
            }
            if (change < 2e-6) {
                return true;
            }
        }
        return false;
    }

    private static double[] floors(double[] density) {
        double[] floors = new double[EDGES.length - 1];
        Arrays.setAll(
                floors, band -> Frames.quantile(density, EDGES[band], EDGES[band + 1], QUANTILE) / QUANTILE_OF_MEAN);
        return floors;
    }

    /** The mean of the lowest group of frames that agree within the scatter of noise, or 0 if they are still falling. */
    private static double lasting(double[] series, int bins) {
        if (series.length < MIN_FRAMES) {
            return 0;
        }
        double scatter = StrictMath.exp(0.15 + 3 / Math.sqrt(bins));
        double level = Frames.quantile(series, 0, series.length, Math.min(0.15, 4.0 / series.length));
        double[] group = new double[0];
        for (int round = 0; round < 3; round++) {
            double centre = level;
            group = Arrays.stream(series)
                    .filter(value -> value <= centre * scatter && value >= centre / scatter)
                    .toArray();
            level = Signals.median(group);
        }
        return group.length < MIN_FRAMES ? 0 : level;
    }

    /** Welch's average of periodograms. */
    private static double[] welch(double[] signal, int length) {
        double[] window = length >= 2 * SIZE ? WINDOW : Signals.hann(SIZE / 2);
        int count = (length - window.length) / (window.length / 2) + 1;
        double[] mean = new double[SIZE / 2 + 1];
        for (int frame = 0; frame < count; frame++) {
            double[] density = Frames.density(signal, frame * window.length / 2, window, SIZE);
            Arrays.setAll(mean, bin -> mean[bin] + density[bin] / count);
        }
        return mean;
    }
}
