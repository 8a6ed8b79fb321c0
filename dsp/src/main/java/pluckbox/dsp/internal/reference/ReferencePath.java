package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.signal.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.signal.Formats.GAIN_BITS;
import static pluckbox.dsp.internal.signal.Formats.OUTPUT_BITS;
import static pluckbox.dsp.internal.signal.Formats.SAMPLE_LIMIT;
import static pluckbox.dsp.internal.signal.Formats.real;
import static pluckbox.dsp.internal.signal.OutputCoefficients.LIMITER_CEILING;
import static pluckbox.dsp.internal.signal.OutputCoefficients.LIMITER_KNEE;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.signal.ColourCoefficients;
import pluckbox.dsp.internal.signal.ColourStage;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.InputMode;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.PhaserCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.RealTimeMath;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StealFade;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** The signal path in doubles. It saturates where the fixed-point path does, and rounds once, at the very end. */
public final class ReferencePath implements SignalPath {
    private final ReferenceString[] strings;
    private final ReferenceResonator[] resonators = new ReferenceResonator[Body.MAX_MODES];

    /** The sum of the strings, from the next frame to be heard until the end of a steal's fade. */
    private final double[] sum;

    private final ReferencePhaser[] phasers = {new ReferencePhaser(0), new ReferencePhaser(1)};
    private final ReferenceInput input = new ReferenceInput();
    private InputMode inputMode = InputMode.OFF;
    private double limit = SAMPLE_LIMIT;
    private double mean;
    private double over;
    private double smoothOver;

    public ReferencePath(int rateHz, int voices, int delaySamples) {
        double[] memory = new double[delaySamples];
        strings = new ReferenceString[voices];
        sum = new double[StealFade.frames(rateHz)];
        Arrays.setAll(strings, i -> new ReferenceString(memory));
        Arrays.setAll(resonators, i -> new ReferenceResonator());
    }

    @Override
    public ColourStage newColour(ColourCoefficients coefficients) {
        return new ReferenceColour(coefficients);
    }

    @Override
    public void clearString(int voice, StringCoefficients string) {
        strings[voice].clear(string);
    }

    @Override
    public void lowerBoost(int voice, StringCoefficients string, int bits) {
        // Doubles keep their precision at any level, so nothing here is boosted.
    }

    @Override
    public void addString(int voice, StringCoefficients string, int phase, int frames) {
        for (int i = 0; i < frames; i++) {
            sum[i] += strings[voice].next(string, 0, phase, i);
        }
    }

    @Override
    public void addFadingString(int voice, StringCoefficients frozen, int ahead, int frames) {
        for (int i = 0; i < frames; i++) {
            double fade = real(StealFade.gainQ30(ahead + i, sum.length), COEFFICIENT_BITS);
            sum[ahead + i] += fade * strings[voice].next(frozen, 0, 0, i);
        }
    }

    @Override
    public void takeInput(InputCoefficients coefficients, int[] stereo, int firstFrame, int phase, int frames) {
        inputMode = coefficients.mode;
        input.take(coefficients, Objects.requireNonNull(coefficients.patch), stereo, firstFrame, phase, frames);
        for (int i = 0; i < frames; i++) {
            sum[i] += wetIn(InputMode.BODY, i);
        }
    }

    private double wetIn(InputMode mode, int frame) {
        return inputMode == mode ? input.wet[frame] : 0;
    }

    @Override
    public void addDrivenString(int voice, StringCoefficients string, Ramp driveQ30, int phase, int frames) {
        for (int i = 0; i < frames; i++) {
            sum[i] += strings[voice].next(string, driveQ30.realAt(phase + i) * wetIn(InputMode.STRINGS, i), phase, i);
        }
    }

    @Override
    public void clearInput() {
        input.clear();
    }

    @Override
    public void clearPhaser() {
        Arrays.stream(phasers).forEach(ReferencePhaser::clear);
    }

    @Override
    public void finish(OutputCoefficients output, int phase, int[] stereo, int firstFrame, int frames) {
        for (int i = 0; i < frames; i++) {
            double mid = saturate(blockDc(output, saturate(sum[i])));
            double side = 0;
            double oldMid = 0;
            if (output.oldColour instanceof ReferenceColour old) {
                double fade = real(output.colourFadeQ30.at(phase + i), COEFFICIENT_BITS);
                oldMid = (1 - fade) * old.next(mid, limit);
                side = (1 - fade) * old.side;
                mid *= fade;
            }
            if (output.colour instanceof ReferenceColour colour) {
                mid = saturate(colour.next(mid, limit) + oldMid);
                side = saturate(side + colour.side);
            }
            for (int m = 0; m < output.resonatorCount; m++) {
                double input = mid;
                mid = saturate(mid + resonators[m].inPhase());
                side = saturate(side + (m % 2 == 0 ? 1 : -1) * resonators[m].quadrature());
                resonators[m].feed(output.resonators[m], input);
                resonators[m].saturate(limit);
            }
            side *= real(output.widthQ28.at(phase + i), GAIN_BITS);
            double gain = real(output.volumeQ28.at(phase + i), GAIN_BITS);
            double left = withEffects(mid + side, 0, output.phaser, phase, i);
            double right = withEffects(mid - side, 1, output.phaser, phase, i);
            gain *= limiterGain(output, gain * Math.max(Math.abs(left), Math.abs(right)));
            stereo[2 * (firstFrame + i)] = softened(left * gain);
            stereo[2 * (firstFrame + i) + 1] = softened(right * gain);
        }
        inputMode = InputMode.OFF;
        System.arraycopy(sum, frames, sum, 0, sum.length - frames);
        Arrays.fill(sum, sum.length - frames, sum.length, 0);
    }

    private double withEffects(double sample, int side, @Nullable PhaserCoefficients phaser, int phase, int frame) {
        double x = sample + wetIn(InputMode.EFFECT, frame);
        double dry = inputMode == InputMode.OFF ? 0 : input.dry[frame];
        return dry + (phaser != null && phaser.on ? phasers[side].next(x, phaser, phase + frame) : x);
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

    @Override
    public void setOutputBoost(OutputCoefficients output, int bits) {
        limit = real(SAMPLE_LIMIT, bits);
    }

    @Override
    public void clearOutput() {
        mean = 0;
        over = 0;
        smoothOver = 0;
        clearInput();
        for (ReferenceResonator resonator : resonators) {
            resonator.clear();
        }
    }
}
