package pluckbox.dsp.internal.voice;

import java.util.List;
import java.util.stream.Stream;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.effect.EffectContext;
import pluckbox.dsp.internal.effect.EffectKind;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.parameter.OpenTuning;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.OutputEffect;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * The parts of an engine that are only built where they are wanted, and what they take of its memory.
 *
 * @param runFrames the most frames that the strings may run at a time
 */
public record OptionalStages(List<EffectKind> effects, boolean input, boolean openStrings, int runFrames) {
    public static final int INPUT_STRINGS = 6;

    /** Sympathetic strings that are tuned lower are raised by octaves. */
    public static final int LOWEST_SYMPATHETIC_NOTE = 35;

    /** Below this budget an effect is left out, unless the first patch uses it. */
    private static final long AMPLE_BYTES = 64 << 10;

    /** Below it too, the strings run this many frames at a time, so that their lines need less room to write. */
    private static final int SHORT_RUN_FRAMES = 8;

    /** Below this budget the open strings are left out, since their lines would take the room of many voices. */
    private static final long OPEN_STRINGS_BUDGET = 256 << 10;

    /** Coefficients, state and buffers, object headers included; a test holds them to the real fields. */
    private static final int INPUT_BYTES = 7_712;

    private static final int OPEN_STRINGS_BYTES = 8_632;

    public static OptionalStages choose(long budget, Patch first, boolean input) {
        return new OptionalStages(
                Stream.of(EffectKind.values())
                        .filter(kind -> budget >= AMPLE_BYTES || first.get(kind.amount()) > 0)
                        .toList(),
                input,
                budget >= OPEN_STRINGS_BUDGET,
                budget >= AMPLE_BYTES ? Ramp.TICK_FRAMES : SHORT_RUN_FRAMES);
    }

    public List<OutputEffect> newEffects(EffectContext context, boolean reference) {
        return effects.stream().map(kind -> kind.build(context, reference)).toList();
    }

    List<EffectKind> leftOut() {
        return Stream.of(EffectKind.values())
                .filter(kind -> !effects.contains(kind))
                .toList();
    }

    /** What a delay line needs beyond its period. */
    int guardSamples() {
        return StringCoefficients.REACH + runFrames;
    }

    public int strings() {
        return input ? INPUT_STRINGS : 0;
    }

    public static int sympatheticLineSamples(int rateHz) {
        return (int) Math.ceil(rateHz / RealTimeMath.hertz(LOWEST_SYMPATHETIC_NOTE)) + StringCoefficients.GUARD_SAMPLES;
    }

    public int delaySamples(int rateHz) {
        return strings() * sympatheticLineSamples(rateHz);
    }

    /** The input's body filter needs three arrays of the most taps: its history, and the taps of two bodies. */
    long bytes(int rateHz) {
        return effects.stream().mapToLong(EffectKind::bytes).sum()
                + (openStrings
                        ? OPEN_STRINGS_BYTES
                                + (long) OpenTuning.MOST_STRINGS * sympatheticLineSamples(rateHz) * Integer.BYTES
                        : 0)
                + (input ? INPUT_BYTES + (3L * InputPatch.MOST_TAPS + delaySamples(rateHz)) * Integer.BYTES : 0);
    }
}
