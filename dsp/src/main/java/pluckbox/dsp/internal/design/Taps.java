package pluckbox.dsp.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.math.Resampler;

/** Finds the taps in one channel of a recording, ignoring leading silence, DC offset and noise. */
public final class Taps {
    private static final double BLOCK_SECONDS = 0.002;
    private static final double LONGEST_SECONDS = 2;
    private static final double MIN_GAP_SECONDS = 0.12;
    private static final double LOOK_BACK_SECONDS = 0.06;
    private static final int MIN_FRAMES = 64;

    /** A shorter file is taken as a trimmed response. It has no quiet part in which to measure a DC offset. */
    private static final double TRIMMED_SECONDS = 0.1;

    /** A tap must reach this fraction of the loudest one, and exceed the level just before it by the factor below. */
    private static final double MIN_LEVEL = 0.1;

    private static final double MIN_RISE = 4;

    private final float[] samples;
    private final int rateHz;
    private final boolean trimmed;
    private final double offset;
    private final int block;
    private final List<Integer> starts = new ArrayList<>();

    /** Throws a {@link DesignException} if the recording holds no tap. */
    public Taps(float[] samples, int rateHz) {
        this.samples = samples;
        this.rateHz = rateHz;
        if (samples.length < MIN_FRAMES) {
            throw new DesignException("it has only " + samples.length + " samples; record the whole ring of a tap");
        }
        int stride = 1 + samples.length / 100_000;
        trimmed = samples.length < TRIMMED_SECONDS * rateHz;
        offset = trimmed
                ? 0
                : Signals.median(IntStream.range(0, samples.length / stride)
                        .mapToDouble(i -> samples[i * stride])
                        .toArray());
        block = Math.max(1, Math.min(samples.length / 16, (int) (BLOCK_SECONDS * rateHz)));
        double[] peaks = new double[samples.length / block];
        Arrays.setAll(peaks, b -> Signals.peak(part(b * block, (b + 1) * block)));
        double loudest = Signals.peak(peaks);
        if (loudest < 1e-7) {
            throw new DesignException("it is silent; record a tap on the instrument's bridge");
        }
        double quiet =
                Arrays.stream(peaks).sorted().skip(peaks.length / 5).findFirst().orElseThrow();
        if (loudest < 3 * quiet) {
            throw new DesignException("it holds steady noise or a tone, and no tap that dies away; record a tap");
        }
        findStarts(peaks, Math.max(MIN_LEVEL * loudest, 2.5 * quiet));
    }

    private void findStarts(double[] peaks, double threshold) {
        int lookBack = (int) (LOOK_BACK_SECONDS * rateHz / block);
        for (int b = 0; b < peaks.length; b++) {
            if (peaks[b] < threshold
                    || (!starts.isEmpty() && b * block - starts.get(starts.size() - 1) < MIN_GAP_SECONDS * rateHz)) {
                continue;
            }
            int rising = Math.max(0, b - lookBack / 6);
            double before = Signals.peak(Arrays.copyOfRange(peaks, Math.max(0, b - lookBack), rising));
            if (starts.isEmpty() || peaks[b] > MIN_RISE * before) {
                int first = b;
                while (first > rising && peaks[first - 1] > Math.max(peaks[b] / 30, 1.5 * before)) {
                    first--;
                }
                starts.add(Math.max(0, first - 1) * block);
            }
        }
    }

    public int count() {
        return starts.size();
    }

    public double startSeconds(int tap) {
        return (double) starts.get(tap) / rateHz;
    }

    /** The first tap that is unclipped, lasts 0.3 s and reaches a third of the loudest; failing that, the first. */
    public int best() {
        double[] peaks = IntStream.range(0, count())
                .mapToDouble(tap -> Signals.peak(whole(tap)))
                .toArray();
        double loudest = Signals.peak(peaks);
        return IntStream.range(0, count())
                .filter(tap -> !isClipped(tap) && peaks[tap] > loudest / 3 && whole(tap).length > 0.3 * rateHz)
                .findFirst()
                .orElse(0);
    }

    /** Whether the tap is clipped: it has four equal samples in a row at its peak, or two at full scale. */
    public boolean isClipped(int tap) {
        int from = starts.get(tap);
        int to = end(tap);
        double peak = IntStream.range(from, to)
                .mapToDouble(n -> Math.abs(samples[n]))
                .max()
                .orElseThrow();
        int needed = Math.abs(peak - 1) < 0.008 ? 2 : 4;
        int run = 0;
        for (int n = from; n < to && run < needed; n++) {
            run = Math.abs(samples[n]) < 0.98 * peak ? 0 : n > from && samples[n] == samples[n - 1] ? run + 1 : 1;
        }
        return run >= needed;
    }

    /** Cuts out a tap, up to the next one or to where it has decayed into the noise. */
    public Knock knock(int tap) {
        double[] x = whole(tap);
        int quarter = x.length / 4;
        double last = Signals.energy(x, x.length - quarter, x.length) / quarter;
        double noise =
                Signals.energy(x, x.length - x.length / 10 - 1, x.length) / (x.length / 10 + 1) * (trimmed ? 0 : 1);
        int length = x.length;
        boolean steady =
                !trimmed && Signals.energy(x, x.length - 2 * quarter, x.length - quarter) / quarter <= 2 * last;
        if (steady) {
            int step = Math.max(1, Math.min(quarter, rateHz / 50));
            int audible = 0;
            while (audible + step <= x.length
                    && (audible < 2 * step || Signals.energy(x, audible, audible + step) / step > 1.5 * last)) {
                audible += step;
            }
            length = Math.min(x.length, audible * 3 / 2);
        }
        double[] cut = Arrays.copyOf(x, length);
        int fade = trimmed ? 0 : length / (length < x.length ? 3 : 20);
        for (int i = 0; i < fade; i++) {
            cut[length - 1 - i] *= 0.5 - 0.5 * RealTimeMath.cos(Math.PI * (i + 0.5) / fade);
        }
        if (rateHz == Knock.RATE_HZ) {
            return new Knock(cut, noise);
        }
        double stretch = (double) Knock.RATE_HZ / rateHz;
        return new Knock(
                Signals.times(new Resampler(40).impulseResponse(cut, rateHz, Knock.RATE_HZ), stretch), noise * stretch);
    }

    private int end(int tap) {
        int next = tap + 1 < count() ? starts.get(tap + 1) : samples.length;
        return (int) Math.min(next, starts.get(tap) + LONGEST_SECONDS * rateHz);
    }

    private double[] whole(int tap) {
        return Arrays.copyOf(part(starts.get(tap), end(tap)), Math.max(MIN_FRAMES, end(tap) - starts.get(tap)));
    }

    private double[] part(int from, int to) {
        double[] part = new double[to - from];
        for (int i = 0; i < part.length; i++) {
            part[i] = samples[from + i] - offset;
        }
        return part;
    }
}
