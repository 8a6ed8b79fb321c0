package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.real;

import java.util.Arrays;
import java.util.Objects;
import pluckbox.dsp.internal.math.Smoothstep;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.BodyFilterState;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StealFade;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** The signal path in doubles. It saturates where the fixed-point path does, and rounds once, at the very end. */
public final class ReferencePath implements SignalPath {
    private final ReferenceString[] strings;
    private final ReferenceOutput afterSum = new ReferenceOutput();

    /** The sum of the strings, from the next frame to be heard until the end of a steal's fade. */
    private final double[] sum;

    private final ReferenceInput input = new ReferenceInput();
    private InputMode inputMode = InputMode.OFF;

    public ReferencePath(int rateHz, int voices, int delaySamples) {
        double[] memory = new double[delaySamples];
        strings = new ReferenceString[voices];
        sum = new double[StealFade.frames(rateHz)];
        Arrays.setAll(strings, i -> new ReferenceString(memory));
    }

    @Override
    public BodyFilterState newBodyFilter(BodyFilterCoefficients coefficients) {
        return new ReferenceBodyFilter(coefficients);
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
            double fade = real(Smoothstep.fallingQ30(ahead + i, sum.length), COEFFICIENT_BITS);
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
    public void finish(OutputCoefficients output, int phase, int[] stereo, int firstFrame, int frames) {
        afterSum.run(sum, input, inputMode, output, phase, stereo, firstFrame, frames);
        inputMode = InputMode.OFF;
        System.arraycopy(sum, frames, sum, 0, sum.length - frames);
        Arrays.fill(sum, sum.length - frames, sum.length, 0);
    }

    @Override
    public void setOutputBoost(OutputCoefficients output, int bits) {
        afterSum.setBoost(bits);
    }

    @Override
    public void clearOutput() {
        afterSum.clear();
        clearInput();
    }
}
