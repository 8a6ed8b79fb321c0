package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.math.Resampler;

/**
 * One recorded note, from its onset, at 48 kHz.
 *
 * @param floors for each band, the level in dB below which the recording is noise, or too quiet to matter
 */
public record RecordedNote(double[] sound, NotePitch pitch, PartialGrid grid, double[] floors) {
    public static final double LEAST_SECONDS = 0.3;

    private static final double MAX_SECONDS = 8;
    private static final double JUDGED_SECONDS = 2;

    /** Throws a {@link DesignException} that says why, if the sound cannot be used. */
    public static RecordedNote of(float[] samples, int rateHz) {
        if (samples.length < LEAST_SECONDS * rateHz) {
            throw new DesignException("it is too short; a note needs " + LEAST_SECONDS + " s");
        }
        DoubleSummaryStatistics range =
                IntStream.range(0, samples.length).mapToDouble(n -> samples[n]).summaryStatistics();
        if (range.getMax() - range.getMin() < 2e-4) {
            throw new DesignException("it is silent");
        }
        double threshold = 0.03 * (range.getMax() - range.getMin());
        int onset = (int) IntStream.range(0, samples.length)
                .takeWhile(n -> Math.abs(samples[n] - range.getAverage()) < threshold)
                .count();
        int from = Math.max(0, onset - rateHz / 20);
        double[] raw = IntStream.range(from, (int) Math.min(samples.length, from + MAX_SECONDS * rateHz))
                .mapToDouble(n -> samples[n] - range.getAverage())
                .toArray();
        double[] sound = PartialGrid.fromOnset(
                rateHz == Knock.RATE_HZ ? raw : new Resampler(24).impulseResponse(raw, rateHz, Knock.RATE_HZ));
        double least = 1e-3 * Signals.peak(sound);
        if (IntStream.range((int) ((LEAST_SECONDS - 0.05) * Knock.RATE_HZ), sound.length)
                .noneMatch(n -> Math.abs(sound[n]) > least)) {
            throw new DesignException("it is too short; a note needs " + LEAST_SECONDS + " s");
        }
        NotePitch pitch = NotePitch.of(sound);
        double seconds = (double) sound.length / Knock.RATE_HZ;
        PartialGrid grid = PartialGrid.of(sound, pitch.hz(), pitch.hz(), Math.min(JUDGED_SECONDS, 0.8 * seconds));
        PartialGrid whole = PartialGrid.of(sound, pitch.hz(), pitch.hz(), seconds);
        double floor = grid.floor();
        return new RecordedNote(
                sound,
                pitch,
                grid,
                Arrays.stream(whole.levels())
                        .mapToDouble(levels -> Math.max(floor, noise(levels)))
                        .toArray());
    }

    /** A band's noise level: its final level, if that has stopped falling and is well below the start. */
    private static double noise(double[] levels) {
        int eighth = Math.max(1, levels.length / 8);
        double last = Signals.median(Arrays.copyOfRange(levels, levels.length - eighth, levels.length));
        double half = Signals.median(Arrays.copyOfRange(levels, levels.length / 2, levels.length / 2 + eighth));
        return Math.abs(half - last) < 1.5 && levels[1] > last + 6 ? last + 3 : -1e9;
    }

    /** The nearest MIDI note number. */
    public int key() {
        return (int) Math.round(pitch.note());
    }

    double seconds() {
        return (grid.frames() + 1.5) * PartialGrid.HOP_SECONDS;
    }

    /** Analyses a model's rendering of this key, played in tune, so that it can be compared with {@link #grid}. */
    public PartialGrid gridOf(double[] model) {
        return PartialGrid.of(model, RealTimeMath.hertz(key()), pitch.hz(), seconds());
    }
}
