package pluckbox.dsp.internal.fixed;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.Ramp;

/** The input's gain, and its way through the tone or through the body's table, for one run of frames. */
final class FixedInput {
    private static final int PAST = InputPatch.MOST_TAPS;

    final int[] dryQ26 = new int[Ramp.TICK_FRAMES];
    final int[] wetQ26 = new int[Ramp.TICK_FRAMES];

    /** How the last run was routed. */
    InputMode mode = InputMode.OFF;

    /** The last {@code PAST} samples, oldest first, and then those of this run. */
    private final int[] historyQ26 = new int[PAST + Ramp.TICK_FRAMES];

    private final int[] scratchQ26 = new int[Ramp.TICK_FRAMES];

    void clear() {
        for (int i = 0; i < historyQ26.length; i++) {
            historyQ26[i] = 0;
        }
    }

    void take(InputCoefficients input, InputPatch patch, int[] stereo, int firstFrame, int phase, int frames) {
        mode = input.mode;
        for (int i = 0; i < frames; i++) {
            long sumQ30 = ((long) stereo[2 * (firstFrame + i)] + stereo[2 * (firstFrame + i) + 1]) >> 2;
            long gained =
                    Formats.round(sumQ30 * input.gainQ28.at(phase + i), 30 + Formats.GAIN_BITS - Formats.SAMPLE_BITS);
            historyQ26[PAST + i] = Formats.clamp(gained, InputCoefficients.LIMIT << Formats.SAMPLE_BITS);
            dryQ26[i] = input.dryQ30.scale(historyQ26[PAST + i], phase + i);
        }
        if (input.mode == InputMode.EFFECT) {
            System.arraycopy(historyQ26, PAST, wetQ26, 0, frames);
            ((FixedBodyFilter) patch.tone()).run(wetQ26, scratchQ26, scratchQ26, frames);
        } else {
            for (int i = 0; i < frames; i++) {
                wetQ26[i] = throughBody(patch, patch.morphTapsQ28().length == 0 ? 0 : input.morphQ30.at(phase + i), i);
            }
        }
        for (int i = 0; i < frames; i++) {
            wetQ26[i] = input.wetQ30.scale(wetQ26[i], phase + i);
        }
        System.arraycopy(historyQ26, frames, historyQ26, 0, PAST);
    }

    private int throughBody(InputPatch patch, long morphQ30, int frame) {
        long first = filter(patch.tapsQ28(), frame);
        long second = morphQ30 == 0 ? first : filter(patch.morphTapsQ28(), frame);
        return (int) (first + Formats.round((second - first) * morphQ30, Formats.COEFFICIENT_BITS));
    }

    private int filter(int[] tapsQ28, int frame) {
        int oldest = PAST + frame + 1 - tapsQ28.length;
        long sum = 0;
        for (int k = 0; k < tapsQ28.length; k++) {
            sum += (long) tapsQ28[k] * historyQ26[oldest + k];
        }
        return Formats.saturate(Formats.round(sum, Formats.GAIN_BITS));
    }
}
