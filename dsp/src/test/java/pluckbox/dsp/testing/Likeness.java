package pluckbox.dsp.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * How far a played note is from a recorded one, in dB, measured from sound at 48 kHz alone. Gain does not count.
 *
 * @param spectrogram the mean difference of the two spectrograms
 * @param wood the mean difference of what lies between the partials just after the pluck
 * @param spike the difference of the attacks' crest factors
 */
public record Likeness(double spectrogram, double wood, double spike) {
    public static final int RATE = 48_000;

    /** Short frames for the attack, and long ones that tell the partials apart. */
    public static final List<View> VIEWS =
            List.of(new View(512, 16, 0.1), new View(2_048, 48, 0.5), new View(8_192, 120, 1.5));

    /** Levels this far below a spectrogram's highest are not heard. */
    public static final double FLOOR_DB = 55;

    private static final int LEAD_SAMPLES = 240;
    private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

    static {
        // The library's pool of threads would outlive the tests.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Integer.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Integer.MAX_VALUE);
    }

    /** A spectrogram's frame length in samples, its number of bands, and how much of the note it covers. */
    public record View(int frame, int bands, double seconds) {}

    /** Tunes the recording to {@code hz}, the model's pitch, and then compares the two. */
    public static Likeness of(double[] recorded, double[] model, double hz) {
        double[] tuned = inTune(recorded, hz);
        double[] wanted = wood(tuned, hz);
        double[] got = wood(model, hz);
        double woodError = IntStream.range(0, wanted.length)
                .mapToDouble(i -> Math.abs(wanted[i] - got[i]))
                .average()
                .orElseThrow();
        return new Likeness(spectrogramDistance(tuned, model), woodError, Math.abs(spike(tuned) - spike(model)));
    }

    /** The note resampled, by up to 80 cents, so that its first four partials fit {@code hz} best. */
    public static double[] inTune(double[] x, double hz) {
        int size = 1 << 19;
        double[] note = Yardstick.fromOnset(x, RATE);
        int length = Math.min(RATE / 2, note.length - RATE / 10);
        double[] power = power(note, RATE / 10, hann(length), size);
        double bestRatio = 1;
        double highest = -1;
        for (int cents = -80; cents <= 80; cents++) {
            double ratio = Math.pow(2, cents / 1200.0);
            double sum = 0;
            for (int partial = 1; partial <= 4; partial++) {
                sum += Math.sqrt(power[(int) Math.rint(partial * hz * ratio * size / RATE)]);
            }
            if (sum > highest) {
                highest = sum;
                bestRatio = ratio;
            }
        }
        return stretched(x, bestRatio);
    }

    /** Resamples by the nearest fraction whose denominator is at most 1,000. */
    private static double[] stretched(double[] x, double ratio) {
        int down = 1;
        for (int d = 2; d <= 1_000; d++) {
            if (Math.abs(Math.rint(ratio * d) / d - ratio) < Math.abs(Math.rint(ratio * down) / down - ratio)) {
                down = d;
            }
        }
        int up = (int) Math.rint(ratio * down);
        if (up == down) {
            return x.clone();
        }
        double[] taps = lowpass(Math.max(up, down));
        int half = taps.length / 2;
        double[] y = new double[(int) (((long) x.length * up + down - 1) / down)];
        for (int n = 0; n < y.length; n++) {
            long end = (long) n * down + half;
            for (long k = Math.min(end / up, x.length - 1); k >= 0 && end - k * up < taps.length; k--) {
                y[n] += up * x[(int) k] * taps[(int) (end - k * up)];
            }
        }
        return y;
    }

    /** A sinc with ten zero crossings on each side, under a Kaiser window with beta 5, with unit gain at DC. */
    private static double[] lowpass(int period) {
        int half = 10 * period;
        double[] taps = new double[2 * half + 1];
        Arrays.setAll(taps, i -> {
            double angle = Math.PI * (i - half) / period;
            double place = (double) (i - half) / half;
            return (i == half ? 1 : Math.sin(angle) / angle) * besselI0(5 * Math.sqrt(1 - place * place));
        });
        double sum = Arrays.stream(taps).sum();
        return Arrays.stream(taps).map(tap -> tap / sum).toArray();
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 25; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    /** The mean of {@link #distance} over the {@link #VIEWS}, for at most 80% of the recording's length. */
    public static double spectrogramDistance(double[] recorded, double[] model) {
        double[] a = aligned(recorded);
        double[] b = aligned(model);
        double sum = 0;
        for (View view : VIEWS) {
            View cut = new View(view.frame(), view.bands(), Math.min(view.seconds(), 0.8 * a.length / RATE));
            sum += distance(bandLevels(a, cut), bandLevels(b, cut));
        }
        return sum / VIEWS.size();
    }

    /** The mean difference of two sets of {@link #bandLevels}, with the gain matched on the recording's top 30 dB. */
    public static double distance(double[] recorded, double[] model) {
        double top = Arrays.stream(recorded).max().orElseThrow();
        double floor = top - FLOOR_DB;
        double[] loudDifferences = IntStream.range(0, recorded.length)
                .filter(i -> recorded[i] > top - 30)
                .mapToDouble(i -> recorded[i] - model[i])
                .toArray();
        double gain = quantile(loudDifferences, 0.5);
        return IntStream.range(0, recorded.length)
                .filter(i -> recorded[i] > floor || model[i] + gain > floor)
                .mapToDouble(i -> Math.abs(Math.max(recorded[i], floor) - Math.max(model[i] + gain, floor)))
                .average()
                .orElseThrow();
    }

    /** From 5 ms before the note first reaches 20% of its peak, with unit power over half a second. */
    public static double[] aligned(double[] x) {
        double threshold = 0.2 * Yardstick.peak(x);
        int onset = IntStream.range(0, x.length)
                .filter(i -> Math.abs(x[i]) > threshold)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the note is silent"));
        double[] y = new double[x.length - onset + LEAD_SAMPLES];
        Arrays.setAll(y, i -> at(x, onset - LEAD_SAMPLES + i));
        double scale = rms(Arrays.copyOf(y, Math.min(y.length, RATE / 2)));
        return Arrays.stream(y).map(sample -> sample / scale).toArray();
    }

    /**
     * The dB of an {@link #aligned} note, frame after frame, in triangular bands that are evenly spaced on the ERB
     * scale from 60 Hz to 10 kHz. Frames overlap by half, and the first is centred on the note's start.
     */
    public static double[] bandLevels(double[] aligned, View view) {
        int hop = view.frame() / 2;
        int frames = ((int) (view.seconds() * RATE) + hop - 1) / hop;
        double step = (erb(10_000) - erb(60)) / (view.bands() - 1);
        double[] places = new double[view.frame() + 1];
        Arrays.setAll(places, bin -> (erb(bin * (RATE / 2.0) / view.frame()) - erb(60)) / step);
        double[] window = hann(view.frame());
        double[] levels = new double[frames * view.bands()];
        for (int frame = 0; frame < frames; frame++) {
            double[] power = power(aligned, (frame - 1) * hop, window, 2 * view.frame());
            for (int bin = 0; bin < power.length; bin++) {
                int below = (int) Math.floor(places[bin]);
                for (int band = Math.max(below, 0); band <= below + 1 && band < view.bands(); band++) {
                    levels[frame * view.bands() + band] += power[bin] * (1 - Math.abs(places[bin] - band));
                }
            }
        }
        return Arrays.stream(levels).map(sum -> 10 * Math.log10(sum + 1e-30)).toArray();
    }

    /** The dB of what lies between the partials just after the pluck, in five octaves from 250 Hz; at least -70. */
    public static double[] wood(double[] x, double hz) {
        int size = hz > 150 ? 4_096 : 8_192;
        double[] window = hann(size);
        double[] power = power(aligned(x), LEAD_SAMPLES, window, size);
        double scale = 2.0 / size / Arrays.stream(window).map(w -> w * w).sum();
        double[] levels = new double[5];
        Arrays.setAll(levels, octave -> {
            int from = (int) Math.ceil((250 << octave) * (double) size / RATE);
            int to = (int) Math.ceil((500 << octave) * (double) size / RATE);
            // A low quantile passes over the partials. For noise, the 35% quantile is -ln(0.65) = 0.43 of the mean.
            double meanPower = quantile(Arrays.copyOfRange(power, from, to), 0.35) / 0.43;
            return 10 * Math.log10(Math.max(scale * meanPower * (to - from), 1e-7));
        });
        return levels;
    }

    /** The dB of the highest sample over the RMS, in the note's first 50 ms. */
    public static double spike(double[] x) {
        double[] note = aligned(x);
        double[] attack = Arrays.copyOfRange(note, LEAD_SAMPLES, Math.min(note.length, LEAD_SAMPLES + RATE / 20));
        return 20 * Math.log10(Yardstick.peak(attack) / rms(attack));
    }

    private static double erb(double hz) {
        return 21.4 * Math.log10(1 + hz / 229);
    }

    private static double at(double[] x, int index) {
        return index >= 0 && index < x.length ? x[index] : 0;
    }

    private static double rms(double[] x) {
        return Math.sqrt(Arrays.stream(x).map(v -> v * v).average().orElseThrow());
    }

    private static double quantile(double[] values, double part) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double place = part * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[(int) Math.ceil(place)] - sorted[below]);
    }

    private static double[] hann(int length) {
        double[] window = new double[length];
        Arrays.setAll(window, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / (length - 1)));
        return window;
    }

    /** The power from DC to half the rate of a windowed part of x, padded to {@code size}. */
    private static double[] power(double[] x, int from, double[] window, int size) {
        double[] data = new double[size];
        for (int i = 0; i < window.length; i++) {
            data[i] = at(x, from + i) * window[i];
        }
        PLANS.computeIfAbsent(size, DoubleFFT_1D::new).realForward(data);
        double[] power = new double[size / 2 + 1];
        for (int bin = 1; bin < size / 2; bin++) {
            power[bin] = data[2 * bin] * data[2 * bin] + data[2 * bin + 1] * data[2 * bin + 1];
        }
        power[0] = data[0] * data[0];
        power[size / 2] = data[1] * data[1];
        return power;
    }
}
