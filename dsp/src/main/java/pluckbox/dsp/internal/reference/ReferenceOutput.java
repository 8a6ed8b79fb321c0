package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.GAIN_BITS;
import static pluckbox.dsp.internal.math.Formats.OUTPUT_BITS;
import static pluckbox.dsp.internal.math.Formats.SAMPLE_LIMIT;
import static pluckbox.dsp.internal.math.Formats.real;
import static pluckbox.dsp.internal.signal.OutputCoefficients.LIMITER_CEILING;
import static pluckbox.dsp.internal.signal.OutputCoefficients.LIMITER_KNEE;

import java.util.Arrays;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.OutputEffect;
import pluckbox.dsp.internal.signal.ReferenceEffect;

/** All that follows the sum of the strings, a sample at a time. */
final class ReferenceOutput {
    private final ReferenceResonator[] resonators = new ReferenceResonator[Body.MAX_MODES];
    private double limit = SAMPLE_LIMIT;
    private double mean;
    private double over;
    private double smoothOver;

    ReferenceOutput() {
        Arrays.setAll(resonators, i -> new ReferenceResonator());
    }

    void run(
            double[] sum,
            ReferenceInput input,
            InputMode mode,
            OutputCoefficients output,
            int phase,
            int[] stereo,
            int firstFrame,
            int frames) {
        if (output.wood instanceof ReferenceWood wood && wood.coefficients().struck) {
            wood.strike();
        }
        for (int i = 0; i < frames; i++) {
            double mid = saturate(blockDc(output, saturate(sum[i])));
            double side = 0;
            double oldMid = 0;
            if (output.oldBodyFilter instanceof ReferenceBodyFilter old) {
                double fade = real(output.bodyFilterFadeQ30.at(phase + i), COEFFICIENT_BITS);
                oldMid = (1 - fade) * old.next(mid, limit);
                side = (1 - fade) * old.side;
                mid *= fade;
            }
            if (output.bodyFilter instanceof ReferenceBodyFilter bodyFilter) {
                mid = saturate(bodyFilter.next(mid, limit) + oldMid);
                side = saturate(side + bodyFilter.side);
            }
            for (int m = 0; m < output.resonatorCount; m++) {
                double fed = mid;
                mid = saturate(mid + resonators[m].inPhase());
                side = saturate(side + (m % 2 == 0 ? 1 : -1) * resonators[m].quadrature());
                resonators[m].feed(output.resonators[m], fed);
                resonators[m].saturate(limit);
            }
            if (output.wood instanceof ReferenceWood wood && wood.coefficients().ringing) {
                mid = saturate(mid + wood.next(limit));
                side = saturate(side + wood.side);
            }
            side *= real(output.widthQ28.at(phase + i), GAIN_BITS);
            double gain = real(output.volumeQ28.at(phase + i), GAIN_BITS);
            double wet = mode == InputMode.EFFECT ? input.wet[i] : 0;
            double dry = mode == InputMode.OFF ? 0 : input.dry[i];
            double left = dry + throughEffects(mid + side + wet, 0, output.effects, phase + i);
            double right = dry + throughEffects(mid - side + wet, 1, output.effects, phase + i);
            gain *= limiterGain(output, gain * Math.max(Math.abs(left), Math.abs(right)));
            stereo[2 * (firstFrame + i)] = softened(left * gain);
            stereo[2 * (firstFrame + i) + 1] = softened(right * gain);
        }
    }

    private static double throughEffects(double input, int side, OutputEffect[] effects, int phase) {
        double sample = input;
        for (OutputEffect effect : effects) {
            if (effect.isOn()) {
                sample = ((ReferenceEffect) effect).nextExact(sample, side, phase);
            }
        }
        return sample;
    }

    private double saturate(double sample) {
        return RealTimeMath.clamp(sample, -limit, limit);
    }

    private double blockDc(OutputCoefficients output, double input) {
        double blocked = input - mean;
        mean = real(output.dcPoleQ30, COEFFICIENT_BITS) * mean + real(output.dcFeedQ30, COEFFICIENT_BITS) * input;
        return blocked;
    }

    private double limiterGain(OutputCoefficients output, double level) {
        double fallen = (LIMITER_KNEE + over) * (1 - real(output.limiterReleaseQ30, COEFFICIENT_BITS));
        over = Math.max(0, Math.max(level, fallen) - LIMITER_KNEE);
        smoothOver += (over - smoothOver) * real(output.limiterAttackQ22, OutputCoefficients.ATTACK_BITS);
        return LIMITER_KNEE / (LIMITER_KNEE + smoothOver);
    }

    private static int softened(double sample) {
        double excess = Math.abs(sample) - LIMITER_KNEE;
        double room = LIMITER_CEILING - LIMITER_KNEE;
        double soft = excess <= 0 ? sample : Math.copySign(LIMITER_KNEE + room * excess / (room + excess), sample);
        return (int) Math.round(soft * (1L << OUTPUT_BITS));
    }

    /** The boost itself does nothing to doubles, but it lowers the level at which the fixed-point path saturates. */
    void setBoost(int bits) {
        limit = real(SAMPLE_LIMIT, bits);
    }

    void clear() {
        mean = 0;
        over = 0;
        smoothOver = 0;
        for (ReferenceResonator resonator : resonators) {
            resonator.clear();
        }
    }
}
