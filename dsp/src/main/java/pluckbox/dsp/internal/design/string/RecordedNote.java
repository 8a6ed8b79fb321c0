package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.Locale;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.NoiseSpectrum;
import pluckbox.dsp.internal.design.Signals;

/**
 * One recorded note at {@link Knock#RATE_HZ}, from its onset and at its recorded level. Hum is taken out. Broadband
 * noise is left in and described by {@link #noise}, because subtracting it would also erase the weak sound under it.
 */
public final class RecordedNote {
    public static final double LEAST_SECONDS = 0.3;
    public static final double MAX_SECONDS = 4;

    private static final double LEVEL_SECONDS = 0.3;

    /** The sound is stored in 16 bits below its own peak, so that a whole instrument fits in a small heap. */
    private final short[] samples;

    private final double step;
    private final NotePitch pitch;
    private final NoiseSpectrum noise;
    private final String source;
    private final double startSeconds;
    private final double levelDb;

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
    }

    public static DesignException tooShort() {
        return new DesignException("it is too short; a note needs " + LEAST_SECONDS + " s");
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

    /** The nearest MIDI note number. */
    public int key() {
        return (int) Math.round(pitch.note());
    }
}
