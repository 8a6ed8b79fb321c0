package pluckbox.dsp.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Pitch, decay, SNR and clicks, measured from sound alone. */
public final class Yardstick {
    private Yardstick() {}

    public static double hertz(double note) {
        return 440 * Math.pow(2, (note - 69) / 12);
    }

    public static double peak(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    public static double decibels(double gain) {
        return 20 * Math.log10(gain + 1e-30);
    }

    public static double[] part(double[] x, int rate, double fromSeconds, double toSeconds) {
        return Arrays.copyOfRange(x, (int) (fromSeconds * rate), (int) (toSeconds * rate));
    }

    /** From 1 ms before the sound first reaches 5% of its peak. */
    public static double[] fromOnset(double[] x, int rate) {
        double threshold = 0.05 * peak(x);
        int first = IntStream.range(0, x.length)
                .filter(i -> Math.abs(x[i]) > threshold)
                .findFirst()
                .orElseThrow();
        return Arrays.copyOfRange(x, Math.max(0, first - rate / 1000), x.length);
    }

    private static double[] windowed(double[] x, int from, int length) {
        double[] y = new double[length];
        Arrays.setAll(y, i -> {
            double p = 2 * Math.PI * i / (length - 1);
            return x[from + i]
                    * (0.35875 - 0.48829 * Math.cos(p) + 0.14128 * Math.cos(2 * p) - 0.01168 * Math.cos(3 * p));
        });
        return y;
    }

    /** The magnitude of the Fourier transform at one frequency. */
    public static double magnitude(double[] x, int rate, double hz) {
        double angle = 2 * Math.PI * hz / rate;
        double cosine = Math.cos(angle);
        double last = 0;
        double before = 0;
        for (double sample : x) {
            double next = sample + 2 * cosine * last - before;
            before = last;
            last = next;
        }
        return Math.hypot(last - before * cosine, before * Math.sin(angle));
    }

    /** Cents from hz to the strongest peak within 150 cents, from 150 ms after the onset. */
    public static double cents(double[] x, int rate, double hz) {
        return centsAt(fromOnset(x, rate), rate, hz, 0.15, Math.max(32 / hz, 0.2));
    }

    public static double centsAt(double[] x, int rate, double hz, double fromSeconds, double seconds) {
        return centsAt(x, rate, hz, fromSeconds, seconds, 15);
    }

    /** Looks ten times {@code firstStep} cents to either side. */
    public static double centsAt(
            double[] x, int rate, double hz, double fromSeconds, double seconds, double firstStep) {
        double[] y = windowed(x, (int) (fromSeconds * rate), (int) (seconds * rate));
        DoubleUnaryOperator level = cents -> magnitude(y, rate, hz * Math.pow(2, cents / 1200));
        double best = 0;
        for (double step = firstStep; step > 1e-4; step /= 10) {
            double highest = -1;
            double centre = best;
            for (int k = -10; k <= 10; k++) {
                double value = level.applyAsDouble(centre + k * step);
                if (value > highest) {
                    highest = value;
                    best = centre + k * step;
                }
            }
        }
        return best;
    }

    /** T60 of the partial at hz, by a line through its level from 0.3 s to 1.3 s after the onset. */
    public static double decaySeconds(double[] x, int rate, double hz) {
        double[] y = fromOnset(x, rate);
        int length = (int) (rate * Math.max(12 / hz, 0.05));
        double covariance = 0;
        double variance = 0;
        for (int k = -10; k <= 10; k++) {
            double level = decibels(magnitude(windowed(y, (int) ((0.8 + 0.05 * k) * rate), length), rate, hz));
            covariance += 0.05 * k * level;
            variance += 0.05 * k * 0.05 * k;
        }
        return -60 * variance / covariance;
    }

    public static double snr(double[] reference, double[] other) {
        assertEquals(reference.length, other.length);
        double signal = 0;
        double noise = 0;
        for (int i = 0; i < reference.length; i++) {
            signal += reference[i] * reference[i];
            noise += (reference[i] - other[i]) * (reference[i] - other[i]);
        }
        return 10 * Math.log10(signal / Math.max(noise, 1e-300));
    }

    /** The peak in dBFS of all above 8 kHz, where a dull note has nothing and a click has plenty. */
    public static double clickDb(double[] x, int rate) {
        int half = 64;
        double[] taps = new double[2 * half + 1];
        Arrays.setAll(
                taps,
                i -> i == half
                        ? 1 - 16_000.0 / rate
                        : -Math.sin(2 * Math.PI * 8_000 * (i - half) / rate) / (Math.PI * (i - half)));
        double[] highpass = windowed(taps, 0, taps.length);
        return decibels(peak(Arrays.copyOfRange(convolve(x, highpass), taps.length, x.length)));
    }

    /** The first {@code x.length} samples of the convolution. */
    public static double[] convolve(double[] x, double[] response) {
        double[] y = new double[x.length];
        for (int k = 0; k < response.length; k++) {
            for (int n = k; n < y.length; n++) {
                y[n] += response[k] * x[n - k];
            }
        }
        return y;
    }
}
