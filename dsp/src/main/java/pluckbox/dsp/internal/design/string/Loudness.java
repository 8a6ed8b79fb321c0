package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.stream.IntStream;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Voices;

/** Gives every note of a patch the same loudness at velocity 100, by playing it. */
public final class Loudness {
    /** The loudness is the RMS level of the first 0.3 s, with the bass counted less, as the ear does. */
    public static final double TARGET_DB = -25;

    private static final double SECONDS = 0.3;
    private static final double BASS_CORNER_HZ = 80;
    private static final double LOWEST_PEAK_DB = -20;
    private static final double HIGHEST_PEAK_DB = -9.5;

    /** Plays this far down, to stay clear of the limiter. */
    private static final double QUIET_DB = -30;

    private Loudness() {}

    /** One note at velocity 100, held, as the mean of both channels. */
    public static double[] play(Patch patch, int note, double seconds) {
        int[] stereo = render(patch, note, 100, seconds);
        return IntStream.range(0, stereo.length / 2)
                .mapToDouble(n -> ((double) stereo[2 * n] + stereo[2 * n + 1]) / 0x1p32)
                .toArray();
    }

    /** The left channel of one held note, which is what one microphone would hear. */
    public static double[] left(Patch patch, int note, int velocity, double seconds) {
        int[] stereo = render(patch, note, velocity, seconds);
        double[] left = new double[stereo.length / 2];
        Arrays.setAll(left, n -> stereo[2 * n] / 0x1p31);
        return left;
    }

    private static int[] render(Patch patch, int note, int velocity, double seconds) {
        Engine engine = new Engine(EngineSettings.defaults().withVoices(1), patch);
        int[] stereo = new int[2 * (int) (seconds * Knock.RATE_HZ)];
        engine.noteOn(0, note, velocity);
        engine.render(stereo, 0, stereo.length / 2);
        return stereo;
    }

    public static double of(double[] sound) {
        double bass = 0;
        double energy = 0;
        int frames = (int) (SECONDS * Knock.RATE_HZ);
        for (int n = 0; n < frames; n++) {
            bass += (sound[n] - bass) * 2 * Math.PI * BASS_CORNER_HZ / Knock.RATE_HZ;
            energy += (sound[n] - bass) * (sound[n] - bass);
        }
        return Signals.decibels(energy / frames);
    }

    /** The patch's body, with a level for each note. A note's peak stays in bounds even where that costs loudness. */
    public static Body levelled(Patch patch) {
        Patch bare = patch.withBody(patch.body().withLevels(new byte[0]))
                .with(Parameter.VARIATION, 0)
                .with(Parameter.VOLUME, QUIET_DB);
        byte[] levels = new byte[Voices.HIGHEST_NOTE - Body.FIRST_LEVELLED_NOTE + 1];
        for (int i = 0; i < levels.length; i++) {
            double[] sound = play(bare, Body.FIRST_LEVELLED_NOTE + i, SECONDS);
            double peakDb = 2 * Signals.decibels(Signals.peak(sound)) - QUIET_DB;
            double gainDb = RealTimeMath.clamp(
                    TARGET_DB + QUIET_DB - of(sound), LOWEST_PEAK_DB - peakDb, HIGHEST_PEAK_DB - peakDb);
            levels[i] =
                    (byte) Math.round(RealTimeMath.clamp(gainDb / Body.LEVEL_STEP_DB, Byte.MIN_VALUE, Byte.MAX_VALUE));
        }
        return patch.body().withLevels(levels);
    }
}
