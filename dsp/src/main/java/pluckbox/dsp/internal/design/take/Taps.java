package pluckbox.dsp.internal.design.take;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.NoiseSpectrum;
import pluckbox.dsp.internal.design.Signals;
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

    private static final int MAX_BLOCKS = 1 << 20;
    private static final double CONTEXT_SECONDS = 2;

    /** Noise and hum with less than this share of the power of a tap's first 50 ms are left in it. */
    private static final double NEGLIGIBLE = 1e-4;

    /**
     * A tap, ready for a fit.
     *
     * @param knock without hum, for measuring the modes
     * @param response without noise too, for fitting the body
     */
    public record Tap(Knock knock, Knock response, Optional<Hum> hum, double signalToNoiseDb) {}

    private final Track track;
    private final int rateHz;
    private final boolean trimmed;
    private final double offset;
    private final int block;
    private final List<Integer> starts = new ArrayList<>();

    public Taps(float[] samples, int rateHz) {
        this(Track.of(samples, rateHz));
    }

    /** Throws a {@link DesignException} if the recording holds no tap. */
    public Taps(Track track) {
        this.track = track;
        rateHz = track.rateHz();
        if (track.frames() < MIN_FRAMES) {
            throw new DesignException("it has only " + track.frames() + " samples; record the whole ring of a tap");
        }
        int stride = 1 + track.frames() / 100_000;
        trimmed = track.frames() < TRIMMED_SECONDS * rateHz;
        offset = trimmed
                ? 0
                : Signals.median(IntStream.range(0, track.frames() / stride)
                        .mapToDouble(i -> track.sample(i * stride))
                        .toArray());
        block = Math.max(
                1 + track.frames() / MAX_BLOCKS, Math.min(track.frames() / 16, (int) (BLOCK_SECONDS * rateHz)));
        double[] peaks = new double[track.frames() / block];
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

    /** The first tap that is unclipped, lasts 0.3 s and reaches a third of the loudest. Clicks and talk come last. */
    public int best() {
        int[] likely = IntStream.range(0, count()).filter(this::ringsLikeTap).toArray();
        int[] taps = likely.length > 0 ? likely : IntStream.range(0, count()).toArray();
        double loudest = Arrays.stream(taps)
                .mapToDouble(tap -> Signals.peak(whole(tap)))
                .max()
                .orElseThrow();
        return Arrays.stream(taps)
                .filter(tap ->
                        !isClipped(tap) && Signals.peak(whole(tap)) > loudest / 3 && whole(tap).length > 0.3 * rateHz)
                .findFirst()
                .orElse(taps[0]);
    }

    /** A tap is loudest at once, and then rings and dies away. A click does not ring, and a voice does not die away. */
    public boolean ringsLikeTap(int tap) {
        double[] x = whole(tap);
        int step = rateHz / 50;
        double[] powers = IntStream.range(0, 12)
                .mapToDouble(i -> Frames.meanSquare(x, i * step, (i + 1) * step))
                .toArray();
        double start = Frames.max(powers, 0, 2);
        double background = Frames.meanSquare(x, 3 * x.length / 4, x.length);
        boolean rings = Frames.meanSquare(x, 3 * step / 4, 2 * step) > 1e-3 * start + 1.5 * background;
        return trimmed || (rings && Frames.max(powers, 2, 6) < 1.2 * start && Frames.max(powers, 6, 12) < start / 4);
    }

    /** Whether the tap is clipped: it has four equal samples in a row at its peak, or two at full scale. */
    public boolean isClipped(int tap) {
        double[] x = track.read(starts.get(tap), end(tap));
        double peak = Signals.peak(x);
        int needed = Math.abs(peak - 1) < 0.008 ? 2 : 4;
        int run = 0;
        for (int n = 0; n < x.length && run < needed; n++) {
            run = Math.abs(x[n]) < 0.98 * peak ? 0 : n > 0 && x[n] == x[n - 1] ? run + 1 : 1;
        }
        return run >= needed;
    }

    /** Cuts out a tap, up to the next one or to where it has decayed into the noise. */
    public Knock knock(int tap) {
        return cut(whole(tap), rateHz);
    }

    /** The same, with the noise and the hum around it measured and taken out. */
    public Tap cleaned(int tap) {
        double from = Math.max(0, startSeconds(tap) - CONTEXT_SECONDS);
        double endSeconds = (double) end(tap) / rateHz;
        double[] signal = Excerpt.read(track, from, endSeconds + CONTEXT_SECONDS);
        int start = Frames.samples(startSeconds(tap) - from);
        int end = Math.min(signal.length, Frames.samples(endSeconds - from));
        double power = Frames.meanSquare(signal, start, start + Frames.samples(0.05));
        Optional<Hum> hum = Hum.remove(signal).filter(found -> found.power() > NEGLIGIBLE * power);
        NoiseSpectrum noise = NoiseEstimate.of(signal, tap == 0 ? Math.max(0, start - Frames.samples(0.02)) : 0);
        double ratioDb = Signals.decibels(power) - Signals.decibels(noise.power());
        if (trimmed || end - start < MIN_FRAMES || (hum.isEmpty() && noise.power() < NEGLIGIBLE * power)) {
            return new Tap(knock(tap), knock(tap), Optional.empty(), ratioDb);
        }
        Knock noisy = cut(Arrays.copyOfRange(signal, start, end), Knock.RATE_HZ);
        Knock knock = new Knock(noisy.samples(), noisy.noisePower(), noise);
        return new Tap(knock, new Knock(SpectralSubtraction.apply(knock.samples(), 0, noise), 0), hum, ratioDb);
    }

    private Knock cut(double[] x, int fromHz) {
        int quarter = x.length / 4;
        double last = Signals.energy(x, x.length - quarter, x.length) / quarter;
        double noise =
                Signals.energy(x, x.length - x.length / 10 - 1, x.length) / (x.length / 10 + 1) * (trimmed ? 0 : 1);
        int length = x.length;
        boolean steady =
                !trimmed && Signals.energy(x, x.length - 2 * quarter, x.length - quarter) / quarter <= 2 * last;
        if (steady) {
            int step = Math.max(1, Math.min(quarter, fromHz / 50));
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
        if (fromHz == Knock.RATE_HZ) {
            return new Knock(cut, noise);
        }
        double stretch = (double) Knock.RATE_HZ / fromHz;
        return new Knock(
                Signals.times(new Resampler(40).impulseResponse(cut, fromHz, Knock.RATE_HZ), stretch), noise * stretch);
    }

    private int end(int tap) {
        int next = tap + 1 < count() ? starts.get(tap + 1) : track.frames();
        return (int) Math.min(next, starts.get(tap) + LONGEST_SECONDS * rateHz);
    }

    private double[] whole(int tap) {
        return Arrays.copyOf(part(starts.get(tap), end(tap)), Math.max(MIN_FRAMES, end(tap) - starts.get(tap)));
    }

    private double[] part(int from, int to) {
        double[] part = new double[to - from];
        for (int i = 0; i < part.length; i++) {
            part[i] = track.sample(from + i) - offset;
        }
        return part;
    }
}
