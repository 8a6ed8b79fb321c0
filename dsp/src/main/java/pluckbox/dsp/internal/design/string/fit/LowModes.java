package pluckbox.dsp.internal.design.string.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.string.NotePitch;

/** Finds the body's lowest modes: peaks that lie between the partials at the same place, whatever the note. */
final class LowModes {
    private static final int FRAME = 8_192;
    private static final double BIN_HZ = Knock.RATE_HZ / 2.0 / FRAME;
    private static final int FIRST_BIN = (int) (50 / BIN_HZ);
    private static final int BINS = (int) (1_200 / BIN_HZ);

    /** A partial hides the spectrum this far to either side. */
    private static final double MASK_HZ = 20;

    private static final double LEAST_PROMINENCE_DB = 3;
    private static final double LEAST_SPACING_HZ = 16;
    private static final int SIDE_BINS = 4;

    /** A peak counts only if some takes show it this far above their noise. */
    private static final double ABOVE_NOISE = 4;

    /** A line this far above the noise is hum. Its side lobes look like peaks, so it hides what is weaker nearby. */
    private static final double HUM_OVER_NOISE = 300;

    private static final int HUM_BINS = 12;

    /** The Q of a mode until the fit has measured it. */
    private static final double USUAL_Q = 35;

    private LowModes() {}

    /** The dB of a note's first 170 ms up to 1.2 kHz; NaN where a partial or hum hides it, and level where noise does. */
    static float[] spectrum(double[] sound, NoteSpectra spectra, NotePitch pitch, double[] noiseDensity) {
        double[] power = View.binPowers(sound, spectra.onset(), Signals.hann(FRAME), 2 * FRAME);
        double noiseFloor = Signals.median(Arrays.copyOf(noiseDensity, BINS)) * BIN_HZ;
        float[] decibels = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            double hz = bin * BIN_HZ;
            double partialHz = pitch.partialHz(Math.max(1, (int) Math.round(hz / pitch.hz())));
            double heard = Math.max(noiseFloor, power[bin] - ABOVE_NOISE * highest(noiseDensity, bin, 2));
            double hum = highest(noiseDensity, bin, HUM_BINS);
            boolean besideHum = hum > HUM_OVER_NOISE * noiseFloor && power[bin] < hum;
            boolean besidePartial = Math.abs(hz - partialHz) < Math.min(MASK_HZ + 0.01 * hz, 0.35 * pitch.hz());
            decibels[bin] =
                    besideHum || besidePartial ? Float.NaN : (float) Signals.decibels(heard / spectra.power() + 1e-10);
        }
        return decibels;
    }

    /** The most power that the noise has in one bin, within some bins of this one. */
    private static double highest(double[] noiseDensity, int bin, int reach) {
        return BIN_HZ * Signals.peak(Arrays.copyOfRange(noiseDensity, Math.max(0, bin - reach), bin + reach + 1));
    }

    static List<Wood.LowMode> of(List<Take> takes) {
        double[] mean = meanSpectrum(takes);
        List<Integer> peaks = IntStream.range(FIRST_BIN, BINS - 1)
                .filter(bin -> mean[bin] > mean[bin - 1] && mean[bin] >= mean[bin + 1])
                .filter(bin -> prominence(mean, bin) > LEAST_PROMINENCE_DB && isPeakInTakes(takes, bin))
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -mean[bin] - prominence(mean, bin)))
                .toList();
        List<Wood.LowMode> modes = new ArrayList<>();
        for (int bin : peaks) {
            double hz = BIN_HZ * (bin + Signals.vertex(mean[bin - 1], mean[bin], mean[bin + 1]));
            if (modes.size() < Wood.MAX_MODES
                    && modes.stream().allMatch(other -> Math.abs(other.hz() - hz) > LEAST_SPACING_HZ)) {
                modes.add(new Wood.LowMode(hz, Math.max(0.2, Math.min(0.8, 2.2 * USUAL_Q / hz))));
            }
        }
        modes.sort(Comparator.comparingDouble(Wood.LowMode::hz));
        return modes;
    }

    /** The skirt of a partial also makes a peak in the mean, where its gap ends, but none in any one take. */
    private static boolean isPeakInTakes(List<Take> takes, int bin) {
        int votes = 0;
        for (Take take : takes) {
            float[] spectrum = take.lowSpectrum();
            double sides = Math.max(spectrum[bin - SIDE_BINS], spectrum[Math.min(BINS - 1, bin + SIDE_BINS)]);
            double height = spectrum[bin] - sides;
            votes += height > 1 ? 2 : Double.isNaN(height) ? 0 : -1;
        }
        return votes > 0;
    }

    /** Each take has other gaps and another level, so the mean and the takes' offsets from it are found in turn. */
    private static double[] meanSpectrum(List<Take> takes) {
        double[] mean = new double[BINS];
        double[] offsets = new double[takes.size()];
        for (int pass = 0; pass < 3; pass++) {
            Arrays.setAll(
                    mean,
                    bin -> IntStream.range(0, offsets.length)
                            .mapToDouble(i -> takes.get(i).lowSpectrum()[bin] - offsets[i])
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN));
            Arrays.setAll(
                    offsets,
                    i -> IntStream.range(FIRST_BIN, BINS)
                            .mapToDouble(bin -> takes.get(i).lowSpectrum()[bin] - mean[bin])
                            .filter(Double::isFinite)
                            .average()
                            .orElse(0));
        }
        return mean;
    }

    /** How far a bin stands above the median of the two thirds of an octave around it. */
    private static double prominence(double[] mean, int bin) {
        int reach = Math.max(12, bin / 4);
        return mean[bin]
                - Signals.median(Arrays.stream(mean, Math.max(0, bin - reach), Math.min(BINS, bin + reach))
                        .filter(Double::isFinite)
                        .toArray());
    }
}
