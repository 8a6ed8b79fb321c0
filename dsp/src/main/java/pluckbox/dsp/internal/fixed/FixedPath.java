package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.SAMPLE_BITS;
import static pluckbox.dsp.internal.math.Formats.round;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.BodyFilterState;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.OpenStringPath;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StringCoefficients;
import pluckbox.dsp.internal.signal.WoodCoefficients;
import pluckbox.dsp.internal.signal.WoodState;

/** The signal path in fixed point: exciters into strings, and their sum into the {@link FixedOutput}. */
public final class FixedPath implements SignalPath {

    private final Exciter[] exciters;
    private final StringLoop[] strings;
    private final StringBank bank;
    private int stringCount;
    private final FixedOutput afterSum = new FixedOutput();
    private final @Nullable FixedInput input;

    private final int[] driveQ25 = new int[Ramp.TICK_FRAMES];
    private final StringSum sum;
    private final Lanes lanes;
    private @Nullable FixedOpenStrings openStrings;
    private final long[] combedQ39 = new long[Ramp.TICK_FRAMES];

    /** How the input of this run is routed. */
    private InputMode inputMode = InputMode.OFF;

    public FixedPath(int rateHz, int mostStrings, int delaySamples, boolean hasInput, @Nullable Lanes lanes) {
        this.lanes = lanes == null ? ScalarLanes.INSTANCE : lanes;
        bank = new StringBank(this.lanes, mostStrings, delaySamples);
        input = hasInput ? new FixedInput() : null;
        exciters = new Exciter[mostStrings];
        strings = new StringLoop[mostStrings];
        sum = new StringSum(rateHz);
        Arrays.setAll(exciters, i -> new Exciter());
    }

    @Override
    public BodyFilterState newBodyFilter(BodyFilterCoefficients coefficients) {
        return new FixedBodyFilter(coefficients);
    }

    @Override
    public WoodState newWood(WoodCoefficients coefficients) {
        return new FixedWood(coefficients);
    }

    @Override
    public int newString(StringCoefficients string) {
        strings[stringCount] = bank.newLoop(string);
        return stringCount++;
    }

    @Override
    public OpenStringPath addOpenStrings(int count, int delaySamples) {
        openStrings = new FixedOpenStrings(lanes, count, delaySamples, sum);
        return openStrings;
    }

    @Override
    public void startString(int string) {
        bank.start(strings[string]);
        exciters[string].clear();
    }

    @Override
    public void stopString(int string) {
        bank.stop(strings[string]);
    }

    @Override
    public void lowerBoost(int string, int bits) {
        bank.shiftDown(strings[string], bits);
        exciters[string].shiftDown(bits);
    }

    @Override
    public void excite(int string, int frames) {
        StringCoefficients coefficients = strings[string].string;
        Arrays.fill(driveQ25, 0);
        exciters[string].addTo(driveQ25, combedQ39, coefficients.pluck, coefficients.boostBits, frames);
    }

    @Override
    public void exciteByInput(Ramp shareQ30, int phase, int frames) {
        for (int i = 0; i < frames; i++) {
            driveQ25[i] = input != null && inputMode == InputMode.STRINGS
                    ? (int) round(
                            input.wetQ26[i] * shareQ30.at(phase + i),
                            COEFFICIENT_BITS + SAMPLE_BITS - Formats.LINE_BITS)
                    : 0;
        }
    }

    @Override
    public void drive(int string, int phase, int frames) {
        strings[string].drive(driveQ25, phase, frames);
    }

    @Override
    public void runStrings(int phase, int frames) {
        bank.run(sum, phase, frames);
    }

    @Override
    public void runFadingString(int string, int ahead, int frames) {
        // This comes between two runs, so the sum is free.
        bank.runAlone(strings[string], sum, frames);
        sum.fade(ahead, frames);
    }

    @Override
    public void takeInput(InputCoefficients coefficients, int[] stereo, int firstFrame, int phase, int frames) {
        InputPatch patch = coefficients.patch;
        if (input != null && patch != null) {
            inputMode = coefficients.mode;
            input.take(coefficients, patch, stereo, firstFrame, phase, frames);
            for (int i = 0; inputMode == InputMode.BODY && i < frames; i++) {
                sum.add(phase + i, input.wetQ26[i]);
            }
        }
    }

    @Override
    public void clearInput() {
        if (input != null) {
            input.clear();
        }
    }

    @Override
    public void finish(OutputCoefficients output, int phase, int[] stereo, int firstFrame, int frames) {
        // The strings are done, so their scratch room is free.
        int[] samplesQ26 = driveQ25;
        sum.take(samplesQ26, phase, frames);
        afterSum.run(samplesQ26, inputMode == InputMode.OFF ? null : input, output, phase, stereo, firstFrame, frames);
        inputMode = InputMode.OFF;
    }

    @Override
    public void setOutputBoost(OutputCoefficients output, int bits) {
        int down = sum.setBoost(bits);
        if (openStrings != null) {
            openStrings.shiftDown(down);
        }
        afterSum.setBoost(output, bits);
    }

    @Override
    public void clearOutput() {
        afterSum.clear();
        clearInput();
    }
}
