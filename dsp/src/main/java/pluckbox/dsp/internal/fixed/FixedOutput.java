package pluckbox.dsp.internal.fixed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.OutputEffect;
import pluckbox.dsp.internal.signal.Ramp;

/** All that follows the sum of the strings: DC blocker, body filter, resonators, wood, effects, volume and limiter. */
final class FixedOutput {
    private static final int VOLUME_SHIFT = Formats.SAMPLE_BITS + Formats.GAIN_BITS - Formats.OUTPUT_BITS;

    private final DcBlocker dcBlocker = new DcBlocker();
    private final BodyFilterMixer bodyFilters = new BodyFilterMixer();
    private final ResonatorBank resonators = new ResonatorBank(Body.MAX_MODES);
    private final Limiter limiter = new Limiter();
    private final int[] sideQ26 = new int[Ramp.TICK_FRAMES];
    private int boostBits;

    /** Takes the sum, which it overwrites, and the input if there is one, to stereo Q31. */
    void run(
            int[] midQ26,
            @Nullable FixedInput input,
            OutputCoefficients output,
            int phase,
            int[] stereo,
            int firstFrame,
            int frames) {
        Arrays.fill(sideQ26, 0);
        dcBlocker.run(midQ26, output, frames);
        bodyFilters.run(midQ26, sideQ26, output, phase, frames);
        for (int m = 0; m < output.resonatorCount; m++) {
            resonators.run(m, midQ26, midQ26, sideQ26, m % 2 == 0 ? 1 : -1, output.resonators[m], frames);
        }
        if (output.wood instanceof FixedWood wood && wood.coefficients().ringing) {
            wood.addTo(midQ26, sideQ26, boostBits, frames);
        }
        boolean anyEffect = false;
        for (OutputEffect effect : output.effects) {
            anyEffect |= effect.isOn();
        }
        for (int i = 0; i < frames; i++) {
            long side = Formats.round(sideQ26[i] * output.widthQ28.at(phase + i), Formats.GAIN_BITS);
            long mid = (long) midQ26[i] + (input != null && input.mode == InputMode.EFFECT ? input.wetQ26[i] : 0);
            long left = anyEffect ? throughEffects(mid + side, 0, output.effects, phase + i) : mid + side;
            long right = anyEffect ? throughEffects(mid - side, 1, output.effects, phase + i) : mid - side;
            long dry = input == null ? 0 : input.dryQ26[i];
            long volumeQ28 = output.volumeQ28.at(phase + i);
            limiter.write(
                    Formats.round((left + dry) * volumeQ28, VOLUME_SHIFT + boostBits),
                    Formats.round((right + dry) * volumeQ28, VOLUME_SHIFT + boostBits),
                    output,
                    stereo,
                    firstFrame + i);
        }
    }

    /** Effects have bits enough, so they run at the true level. */
    private long throughEffects(long boostedQ26, int side, OutputEffect[] effects, int phase) {
        int widening = OutputEffect.SAMPLE_BITS - Formats.SAMPLE_BITS - boostBits;
        long sampleQ40 = boostedQ26 << widening;
        for (OutputEffect effect : effects) {
            if (effect.isOn()) {
                sampleQ40 = effect.next(sampleQ40, side, phase);
            }
        }
        return Formats.round(sampleQ40, widening);
    }

    /** See {@link SignalPath#setOutputBoost}. */
    void setBoost(OutputCoefficients output, int bits) {
        int down = Math.max(0, boostBits - bits);
        boostBits = bits;
        dcBlocker.shiftDown(down);
        bodyFilters.shiftDown(output.bodyFilter, down);
        bodyFilters.shiftDown(output.oldBodyFilter, down);
        if (output.wood instanceof FixedWood wood && wood.coefficients().ringing && down > 0) {
            wood.shiftDown(down);
        }
        resonators.shiftDown(down);
    }

    void clear() {
        dcBlocker.clear();
        resonators.clear();
        limiter.clear();
    }
}
