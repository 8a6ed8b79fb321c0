package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.NoiseSpectrum;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.math.Resampler;

/**
 * One recorded note at {@link Knock#RATE_HZ}, from its onset and at its recorded level. Hum is taken out. Broadband
 * noise is left in and described by {@link #noise}, because subtracting it would also erase the weak sound under it.
 */
public final class RecordedNote {
    public static final double LEAST_SECONDS = 0.3;
    public static final double MAX_SECONDS = 4;

    private static final double JUDGED_SECONDS = 2;
    private static final double LEVEL_SECONDS = 0.3;

    /** The sound is stored in 16 bits below its own peak, so that a whole instrument fits in a small heap. */
    private final short[] samples;

    private final double step;
    private final NotePitch pitch;
    private final NoiseSpectrum noise;
    private final String source;
    private final double startSeconds;
    private final double levelDb;
    private final PartialGrid grid;
    private final double[] floors;

    /** {@code noise} is what the recording had under the note, and {@code startSeconds} its time in {@code source}. */
    public RecordedNote(double[] sound, NotePitch pitch, NoiseSpectrum noise, String source, double startSeconds) {
        this.pitch = pitch;
        this.noise = noise;
        this.source = source;
        this.startSeconds = startSeconds;
        step = Signals.peak(sound) / Short.MAX_VALUE + Double.MIN_NORMAL;
        samples = new short[sound.length];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (short) Math.round(sound[n] / step);
        }
        int attack = Math.min(sound.length, (int) (LEVEL_SECONDS * Knock.RATE_HZ));
        levelDb = Signals.decibels(Signals.energy(sound, 0, attack) / attack);
        double seconds = (double) sound.length / Knock.RATE_HZ;
        grid = PartialGrid.of(sound, pitch.hz(), pitch.hz(), Math.min(JUDGED_SECONDS, 0.8 * seconds));
        floors = floors(grid, noise);
    }

    /**
     * Takes a clean recording of a single note as it is.
     *
     * @throws DesignException that says why, if the sound cannot be used
     */
    public static RecordedNote of(float[] samples, int rateHz) {
        if (samples.length < LEAST_SECONDS * rateHz) {
            throw tooShort();
        }
        DoubleSummaryStatistics range =
                IntStream.range(0, samples.length).mapToDouble(n -> samples[n]).summaryStatistics();
        if (range.getMax() - range.getMin() < 2e-4) {
            throw new DesignException("it is silent");
        }
        double[] raw = IntStream.range(0, (int) Math.min(samples.length, MAX_SECONDS * rateHz))
                .mapToDouble(n -> samples[n] - range.getAverage())
                .toArray();
        // An impulse response is scaled by the ratio of the rates, which a sound must not be.
        double[] sound = PartialGrid.fromOnset(
                rateHz == Knock.RATE_HZ
                        ? raw
                        : Signals.times(
                                new Resampler(24).impulseResponse(raw, rateHz, Knock.RATE_HZ),
                                (double) Knock.RATE_HZ / rateHz));
        if (sound.length < (LEAST_SECONDS - 0.05) * Knock.RATE_HZ) {
            throw tooShort();
        }
        return new RecordedNote(sound, NotePitch.of(sound), NoiseSpectrum.NONE, "", 0);
    }

    public static DesignException tooShort() {
        return new DesignException("it is too short; a note needs " + LEAST_SECONDS + " s");
    }

    /** A cell of the grid sums 4,096 bins under a Hann window of 100 ms, whose mean square is 3/8. */
    private static double[] floors(PartialGrid grid, NoiseSpectrum noise) {
        double scale = 4_096 * 0.375 * Knock.RATE_HZ / 10;
        double lowest = grid.floor();
        return IntStream.range(0, grid.levels().length)
                .mapToDouble(band -> noise.power(grid.edges()[band] * grid.hz(), grid.edges()[band + 1] * grid.hz()))
                .map(power -> Math.max(lowest, Signals.decibels(2 * scale * power)))
                .toArray();
    }

    /** The samples, with full scale at 1. Each call makes a new array. */
    public double[] sound() {
        double[] sound = new double[samples.length];
        Arrays.setAll(sound, n -> samples[n] * step);
        return sound;
    }

    /** This note, cut to at most the given length. */
    public RecordedNote shortened(double seconds) {
        int length = (int) (seconds * Knock.RATE_HZ);
        return length >= samples.length
                ? this
                : new RecordedNote(Arrays.copyOf(sound(), length), pitch, noise, source, startSeconds);
    }

    public NotePitch pitch() {
        return pitch;
    }

    /** The noise that is in the sound. */
    public NoiseSpectrum noise() {
        return noise;
    }

    /** The name of the recording. */
    public String source() {
        return source;
    }

    public double startSeconds() {
        return startSeconds;
    }

    /** The name of the recording and the time in it, such as "take.wav at 1:02.5". */
    public String label() {
        return source + " at " + clockTime(startSeconds);
    }

    /** Minutes and seconds, such as 1:02.5. */
    public static String clockTime(double seconds) {
        long tenths = Math.round(10 * seconds);
        return String.format(Locale.ROOT, "%d:%04.1f", tenths / 600, tenths % 600 / 10.0);
    }

    public double lengthSeconds() {
        return (double) samples.length / Knock.RATE_HZ;
    }

    /** The RMS level of the first 0.3 s, in dB below full scale. */
    public double levelDb() {
        return levelDb;
    }

    public PartialGrid grid() {
        return grid;
    }

    /** For each band of the grid, the level in dB below which the recording is noise, or too quiet to matter. */
    public double[] floors() {
        return floors;
    }

    /** The nearest MIDI note number. */
    public int key() {
        return (int) Math.round(pitch.note());
    }

    /** The time that the grid covers. */
    double seconds() {
        return (grid.frames() + 1.5) * PartialGrid.HOP_SECONDS;
    }

    /** Analyses a model's rendering of this key, played in tune, so that it can be compared with {@link #grid}. */
    public PartialGrid gridOf(double[] model) {
        return PartialGrid.of(model, RealTimeMath.hertz(key()), pitch.hz(), seconds());
    }
}
