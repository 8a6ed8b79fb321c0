package pluckbox.dsp.internal.design;

import java.util.Arrays;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Statistics, windows and interpolation for arrays of samples. */
public final class Signals {
    private Signals() {}

    public static double energy(double[] signal, int from, int to) {
        double sum = 0;
        for (int n = from; n < to; n++) {
            sum += signal[n] * signal[n];
        }
        return sum;
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int n = 0; n < first.length; n++) {
            sum += first[n] * second[n];
        }
        return sum;
    }

    public static double peak(double[] signal) {
        return Arrays.stream(signal).map(Math::abs).max().orElse(0);
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public static double[] times(double[] signal, double gain) {
        return Arrays.stream(signal).map(value -> value * gain).toArray();
    }

    public static double decibels(double power) {
        return 10 * StrictMath.log10(power + 1e-300);
    }

    public static double[] hann(int length) {
        double[] window = new double[length];
        Arrays.setAll(window, n -> 0.5 - 0.5 * RealTimeMath.cos(2 * Math.PI * (n + 0.5) / length));
        return window;
    }

    /** The slope of the least-squares line through values that are one step apart. */
    public static double slope(double[] values) {
        double covariance = 0;
        double variance = 0;
        for (int i = 0; i < values.length; i++) {
            double x = i - (values.length - 1) / 2.0;
            covariance += x * values[i];
            variance += x * x;
        }
        return covariance / variance;
    }

    /** The position, from -1 to 1, of the maximum of the parabola through three equally spaced values. */
    public static double vertex(double before, double at, double after) {
        double curve = before - 2 * at + after;
        return curve < 0 ? RealTimeMath.clamp((before - after) / (2 * curve), -1, 1) : 0;
    }

    /** Interpolates linearly at a fractional index. */
    public static double between(double[] values, double place) {
        int below = (int) RealTimeMath.clamp(place, 0, values.length - 2);
        return values[below] + RealTimeMath.clamp(place - below, 0, 1) * (values[below + 1] - values[below]);
    }
}
