package pluckbox.dsp.internal.design.take;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.Resampler;

/** A short-time spectrum of the band below 3 kHz, in which steady lines are found and followed. */
final class HumLines {
    static final double MIN_SECONDS = 0.6;
    static final double HIGHEST_HZ = 2_500;

    private static final int DECIMATION = 8;
    private static final double RATE_HZ = (double) Knock.RATE_HZ / DECIMATION;
    private static final Resampler LOWPASS = new Resampler(16);

    /** 0.3 s, which puts the other harmonics of both 50 and 60 Hz on zeros of the window's transform. */
    private static final int FRAME = 1_800;

    private static final int HOP = FRAME / 6;
    private static final int SIZE = 8_192;
    private static final double BIN_HZ = RATE_HZ / SIZE;

    /** A line must exceed the spectrum within this distance of it by this factor in power. */
    private static final int NEIGHBOUR_BINS = (int) (25 / BIN_HZ);

    private static final double MIN_PROMINENCE = 12;

    /** The first zero of the window's transform. */
    private static final int MAIN_LOBE_BINS = 2 * SIZE / FRAME;

    private static final int MIN_LEAD_FRAMES = 3;

    /** Frames within this factor in power of a line's level count as steady. */
    private static final double STEADY = 1.25;

    /** The half-width in frames of the kernel that smooths a line's amplitude and phase. */
    private static final double SMOOTHING_FRAMES = 2;

    private final List<Spectrum> frames = new ArrayList<>();
    private final List<Integer> starts = new ArrayList<>();

    /** For each bin, the power that it exceeds in all but the quietest frames. */
    private final double[] floor = new double[SIZE / 2 + 1];

    private final Map<Integer, Double> prominences = new HashMap<>();

    HumLines(double[] signal) {
        double[] low = new double[signal.length / DECIMATION];
        Arrays.setAll(low, n -> LOWPASS.at(k -> signal[k], signal.length, (double) n * DECIMATION, 1.0 / DECIMATION));
        double[] window = Signals.hann(FRAME);
        for (int start = 0; start + FRAME <= low.length; start += HOP) {
            frames.add(Frames.spectrum(low, start, window, SIZE));
            starts.add(start);
        }
        Arrays.setAll(floor, bin -> Frames.quantile(powers(bin), 0, frames.size(), 0.15));
    }

    private double[] powers(int bin) {
        double[] powers = new double[frames.size()];
        for (int i = 0; i < powers.length; i++) {
            double re = frames.get(i).re()[bin];
            double im = frames.get(i).im()[bin];
            powers[i] = re * re + im * im;
        }
        return powers;
    }

    /** The power of a steady line over that of its surroundings, or 0 if there is none at this frequency. */
    double prominence(double hz) {
        return prominences.computeIfAbsent(bin(hz), bin -> isSteady(bin) ? height(bin) : 0);
    }

    /** How far a frequency is from the top of the nearest peak, in Hz. */
    double offsetHz(double hz) {
        int top = IntStream.rangeClosed(bin(hz) - 3, bin(hz) + 3)
                .boxed()
                .max(Comparator.comparingDouble(bin -> floor[bin]))
                .orElseThrow();
        return hz - BIN_HZ * (top + Signals.vertex(floor[top - 1], floor[top], floor[top + 1]));
    }

    private static int bin(double hz) {
        return (int) Math.round(hz / BIN_HZ);
    }

    /** The mean power of the noise around a bin. The floor of noise alone is a sixth of its mean. */
    private double background(int bin) {
        return 6 * Frames.quantile(floor, bin - NEIGHBOUR_BINS, bin + NEIGHBOUR_BINS, 0.3) + 1e-9;
    }

    private double height(int bin) {
        double height = floor[bin] / background(bin);
        boolean isPeak = floor[bin] > 0.7 * Frames.max(floor, bin - 6, bin + 7);
        return height > MIN_PROMINENCE && isPeak ? height : 0;
    }

    /** A decaying partial passes through any level quickly. Hum keeps its level, and does not fall far below it. */
    private boolean isSteady(int bin) {
        double[] powers = powers(bin);
        double level = STEADY * floor[bin];
        int[] steady = IntStream.range(0, powers.length)
                .filter(i -> powers[i] > level / STEADY / STEADY && powers[i] < level * STEADY)
                .toArray();
        int needed = Math.min(16, 2 * powers.length / 3);
        if (steady.length < needed) {
            return false;
        }
        double[] logs = Arrays.stream(steady)
                .mapToDouble(i -> Signals.decibels(powers[i]))
                .toArray();
        boolean contiguous = steady[steady.length - 1] - steady[0] < steady.length + 2;
        return !contiguous || Signals.slope(logs) * logs.length > -1.2;
    }

    /** Subtracts the line at a harmonic of the hum, if there is one, and returns its mean square. */
    double subtract(double hz, double[] signal) {
        int bin = bin(hz);
        double around = background(bin);
        double[] powers = powers(bin);
        double level = level(powers);
        boolean repeats = level > 3 * around && recurs(powers, level);
        if (!repeats && prominence(hz) == 0) {
            return 0;
        }
        double[] weights = weights(bin, level, 0.003 * level + 3 * around);
        double angle = 2 * Math.PI * hz / RATE_HZ;
        Complex[] first = baseband(bin, angle);
        Complex advance = Complex.ZERO;
        for (int i = 1; i < first.length; i++) {
            advance = advance.add(first[i].multiply(first[i - 1].conjugate()).multiply(weights[i] * weights[i - 1]));
        }
        double refined = angle + advance.getArgument() / HOP;
        double amplitude = 4 * Math.sqrt(level) / FRAME;
        synthesise(smoothed(baseband(bin, refined), weights, 1.3 * amplitude), refined / DECIMATION, signal);
        return amplitude * amplitude / 2;
    }

    /** The line's own power: that of the first frames if they are steady and quiet, and else a low quantile. */
    private static double level(double[] powers) {
        double low = Frames.quantile(powers, 0, powers.length, 0.2);
        double first = Frames.max(powers, 0, MIN_LEAD_FRAMES);
        boolean steady = Frames.quantile(powers, 0, MIN_LEAD_FRAMES, 0) > first / 2;
        return steady && first < low ? first : low;
    }

    /** Whether a line is at its level for a second, or before it is at its loudest; the tail of a partial is neither. */
    private static boolean recurs(double[] powers, double level) {
        int[] near = IntStream.range(0, powers.length)
                .filter(i -> powers[i] > level / 2 && powers[i] < 2 * level)
                .toArray();
        double loudest = Signals.peak(powers);
        long rise = Arrays.stream(powers).takeWhile(power -> power < loudest).count();
        return near.length >= Math.min(20, powers.length / 2)
                || (near.length >= MIN_LEAD_FRAMES && near[MIN_LEAD_FRAMES - 1] < rise);
    }

    /** Frames get almost no weight if something louder covers the line, or lies just beside it. */
    private double[] weights(int bin, double level, double quiet) {
        double[] powers = powers(bin);
        double[] below = powers(bin - MAIN_LOBE_BINS);
        double[] above = powers(bin + MAIN_LOBE_BINS);
        double[] weights = new double[powers.length];
        for (int i = 0; i < weights.length; i++) {
            double cover = Math.max(1, Frames.max(powers, i - 1, i + 2) / level / 1.5);
            weights[i] = StrictMath.pow(cover, -4) / (1 + (below[i] + above[i]) / quiet);
        }
        return weights;
    }

    /** The complex amplitude in each frame, relative to a steady sinusoid of {@code angle} radians a sample. */
    private Complex[] baseband(int bin, double angle) {
        double offset = (2 * Math.PI * bin / SIZE - angle) * (FRAME - 1) / 2;
        return IntStream.range(0, frames.size())
                .mapToObj(i -> frames.get(i)
                        .at(bin)
                        .multiply(Polynomials.phasor(offset - angle * starts.get(i)))
                        .multiply(4.0 / FRAME))
                .toArray(Complex[]::new);
    }

    private static Complex[] smoothed(Complex[] amplitudes, double[] weights, double limit) {
        Complex[] smooth = new Complex[amplitudes.length];
        for (int i = 0; i < smooth.length; i++) {
            double re = 0;
            double im = 0;
            double total = Double.MIN_NORMAL;
            for (int j = 0; j < smooth.length; j++) {
                double distance = (i - j) * (i - j) / (SMOOTHING_FRAMES * SMOOTHING_FRAMES);
                double weight = weights[j] / (1 + distance * distance);
                re += weight * amplitudes[j].getReal();
                im += weight * amplitudes[j].getImaginary();
                total += weight;
            }
            Complex mean = new Complex(re / total, im / total);
            smooth[i] = mean.multiply(Math.min(1, limit / (mean.norm() + Double.MIN_NORMAL)));
        }
        return smooth;
    }

    private static void synthesise(Complex[] amplitudes, double angle, double[] signal) {
        double[] re = Arrays.stream(amplitudes).mapToDouble(Complex::getReal).toArray();
        double[] im =
                Arrays.stream(amplitudes).mapToDouble(Complex::getImaginary).toArray();
        double stepCos = StrictMath.cos(angle);
        double stepSin = StrictMath.sin(angle);
        double cos = 1;
        double sin = 0;
        for (int n = 0; n < signal.length; n++) {
            double frame = ((double) n / DECIMATION - FRAME / 2.0) / HOP;
            signal[n] -= Signals.between(re, frame) * cos - Signals.between(im, frame) * sin;
            double next = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = next;
        }
    }
}
