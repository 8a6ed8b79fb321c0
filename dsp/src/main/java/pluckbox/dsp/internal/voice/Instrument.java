package pluckbox.dsp.internal.voice;

import java.util.Arrays;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Dynamics;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.control.LossSettings;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.RealTimeMath;

/** What a pluck needs of its patch, worked out ahead so that the audio thread only looks it up. */
public final class Instrument {
    public static final int DECAY_PIVOT_NOTE = 52;

    private static final double LOWEST_TONE_HZ = 30;
    private static final int TONE_STEPS = 27;

    public final Body body;

    /** The body that the parameter {@code body} morphs to; the same one if there is none. */
    public final Body morph;

    /** The curves' T60 at the pivot note, which the parameter {@code decay} replaces. */
    final double pivotSeconds;

    final Dynamics dynamics;

    /** The tone's gain in dB, in thirds of an octave; empty if there is no tone. */
    private final byte[] toneDecibels;

    private final LossSettings losses = new LossSettings();
    private boolean loaded;

    private final StringCurves.Point[] points = new StringCurves.Point[Voices.HIGHEST_NOTE - Voices.LOWEST_NOTE + 1];

    public Instrument(Patch patch) {
        body = patch.body();
        morph = patch.morph().orElse(body);
        pivotSeconds = pivotSeconds(patch);
        Arrays.setAll(points, i -> patch.strings().at(Voices.LOWEST_NOTE + i));
        dynamics = patch.dynamics();
        toneDecibels = measure(patch.tone());
    }

    /** Each step is the mean power over the half octave around it. */
    private static byte[] measure(Cascade tone) {
        byte[] decibels = new byte[tone.sections().isEmpty() ? 0 : TONE_STEPS];
        for (int step = 0; step < decibels.length; step++) {
            double power = 0;
            for (int i = -3; i <= 3; i++) {
                double hz = LOWEST_TONE_HZ * RealTimeMath.exp2(step / 3.0 + i / 12.0);
                double gain = tone.gain(Math.min(hz, tone.rateHz() / 2.0));
                power += gain * gain / 7;
            }
            decibels[step] = (byte) Math.round(RealTimeMath.clamp(10 * StrictMath.log10(power), -120, 120));
        }
        return decibels;
    }

    /** The tone's gain near a frequency. The wood is stereo and comes after the tone, so its strike takes this instead. */
    public double toneGain(double hz) {
        if (toneDecibels.length == 0) {
            return 1;
        }
        double step = 3 * StrictMath.log(hz / LOWEST_TONE_HZ) / RealTimeMath.LN_2;
        return RealTimeMath.gainOfDecibels(toneDecibels[(int) Math.round(RealTimeMath.clamp(step, 0, TONE_STEPS - 1))]);
    }

    /** The T60 at the pivot note. With two planes, it is a mean of their decays. */
    public static double pivotSeconds(Patch patch) {
        StringCurves.Point point = patch.strings().at(DECAY_PIVOT_NOTE);
        return LoopLayout.between(
                point.decay(), point.afterDecay(), Math.sqrt(point.afterShare() * patch.get(Parameter.POLARISATION)));
    }

    /** While it is loaded its notes follow the parameters. Once it is unloaded they keep the losses that they have. */
    public void setLoaded(boolean isLoaded, SmoothedParameters parameters) {
        losses.follow(parameters);
        loaded = isLoaded;
    }

    LossSettings losses(SmoothedParameters parameters) {
        if (loaded) {
            losses.follow(parameters);
        }
        return losses;
    }

    public StringCurves.Point at(double note) {
        return points[(int) Math.round(RealTimeMath.clamp(note - Voices.LOWEST_NOTE, 0, points.length - 1))];
    }
}
