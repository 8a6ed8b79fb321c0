package pluckbox.dsp.internal.design.take;

import java.util.Arrays;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;

/** Short-time measurements of a signal at {@link Knock#RATE_HZ}. */
final class Frames {
    /** The step of {@link #levels}. */
    static final int LEVEL_HOP = Knock.RATE_HZ / 100;

    /** Long enough to hold a period of the lowest note. */
    private static final int LEVEL_HOPS = 5;

    private Frames() {}

    static int samples(double seconds) {
        return (int) Math.round(seconds * Knock.RATE_HZ);
    }

    /** The transform of the windowed samples from {@code start} on, with zeros outside the signal. */
    static Spectrum spectrum(double[] signal, int start, double[] window, int size) {
        double[] part = new double[window.length];
        for (int n = Math.max(0, -start); n < Math.min(part.length, signal.length - start); n++) {
            part[n] = signal[start + n] * window[n];
        }
        return Spectrum.of(part, size);
    }

    /** The periodogram of one frame, as one-sided power per Hz. */
    static double[] density(double[] signal, int start, double[] window, int size) {
        double scale = 2 / (Knock.RATE_HZ * Signals.energy(window, 0, window.length));
        return Signals.times(spectrum(signal, start, window, size).power(), scale);
    }

    /** The level in dB of the 50 ms that start at each {@link #LEVEL_HOP}. */
    static double[] levels(double[] signal) {
        double[] levels = new double[Math.max(0, signal.length / LEVEL_HOP - LEVEL_HOPS + 1)];
        Arrays.setAll(
                levels, i -> Signals.decibels(meanSquare(signal, i * LEVEL_HOP, (i + LEVEL_HOPS) * LEVEL_HOP) + 1e-14));
        return levels;
    }

    static double meanSquare(double[] signal, int from, int to) {
        int start = Math.max(0, from);
        int end = Math.min(signal.length, to);
        return end > start ? Signals.energy(signal, start, end) / (end - start) : 0;
    }

    static double max(double[] values, int from, int to) {
        double max = Double.NEGATIVE_INFINITY;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            max = Math.max(max, values[i]);
        }
        return max;
    }

    /** The value below which a share of {@code values[from..to)} lies. */
    static double quantile(double[] values, int from, int to, double share) {
        double[] sorted = Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to));
        Arrays.sort(sorted);
        return sorted[(int) (share * (sorted.length - 1) + 0.5)];
    }
}
