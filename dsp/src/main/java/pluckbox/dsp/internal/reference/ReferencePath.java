package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.real;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import pluckbox.dsp.internal.math.Smoothstep;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.BodyFilterState;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.OpenStringPath;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StealFade;
import pluckbox.dsp.internal.signal.StringCoefficients;
import pluckbox.dsp.internal.signal.WoodCoefficients;
import pluckbox.dsp.internal.signal.WoodState;

/** The signal path in doubles. It saturates where the fixed-point path does, and rounds once, at the very end. */
public final class ReferencePath implements SignalPath {
    private final double[] memory;
    private final List<ReferenceString> strings = new ArrayList<>();
    private final double[] excitation = new double[Ramp.TICK_FRAMES];
    private final ReferenceOutput afterSum = new ReferenceOutput();

    /** The sum of the strings, from the next frame to be heard until the end of a steal's fade. */
    private final double[] sum;

    private final ReferenceInput input = new ReferenceInput();
    private InputMode inputMode = InputMode.OFF;

    public ReferencePath(int rateHz, int delaySamples) {
        memory = new double[delaySamples];
        sum = new double[StealFade.frames(rateHz)];
    }

    @Override
    public BodyFilterState newBodyFilter(BodyFilterCoefficients coefficients) {
        return new ReferenceBodyFilter(coefficients);
    }

    @Override
    public WoodState newWood(WoodCoefficients coefficients) {
        return new ReferenceWood(coefficients);
    }

    @Override
    public int newString(StringCoefficients string) {
        strings.add(new ReferenceString(memory, string));
        return strings.size() - 1;
    }

    @Override
    public OpenStringPath addOpenStrings(int count, int delaySamples) {
        return new ReferenceOpenStrings(delaySamples, sum);
    }

    @Override
    public void startString(int string) {
        strings.get(string).start();
    }

    @Override
    public void stopString(int string) {
        strings.get(string).sounding = false;
    }

    @Override
    public void lowerBoost(int string, int bits) {
        // Doubles keep their precision at any level, so nothing here is boosted.
    }

    @Override
    public void excite(int string, int frames) {
        for (int i = 0; i < frames; i++) {
            excitation[i] = strings.get(string).excitation(i);
        }
    }

    @Override
    public void exciteByInput(Ramp shareQ30, int phase, int frames) {
        for (int i = 0; i < frames; i++) {
            excitation[i] = shareQ30.realAt(phase + i) * wetIn(InputMode.STRINGS, i);
        }
    }

    @Override
    public void drive(int string, int phase, int frames) {
        System.arraycopy(excitation, 0, strings.get(string).drive, 0, frames);
    }

    @Override
    public void runStrings(int phase, int frames) {
        for (int s = 0; s < strings.size(); s++) {
            ReferenceString string = strings.get(s);
            for (int i = 0; string.sounding && i < frames; i++) {
                sum[i] += string.next(i, phase + i);
            }
        }
    }

    @Override
    public void runFadingString(int string, int ahead, int frames) {
        for (int i = 0; i < frames; i++) {
            double fade = real(Smoothstep.fallingQ30(ahead + i, sum.length), COEFFICIENT_BITS);
            sum[ahead + i] += fade * strings.get(string).next(i, 0);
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
