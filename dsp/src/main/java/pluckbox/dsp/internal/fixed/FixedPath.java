package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.SAMPLE_BITS;
import static pluckbox.dsp.internal.math.Formats.round;
import static pluckbox.dsp.internal.math.Formats.saturate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.Smoothstep;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.BodyFilterState;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StealFade;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** The signal path in fixed point: exciters into strings, and their sum into the {@link FixedOutput}. */
public final class FixedPath implements SignalPath {

    private final Exciter[] exciters;
    private final StringLoop[] strings;
    private final FixedOutput afterSum = new FixedOutput();
    private final @Nullable FixedInput input;

    private final int[] driveQ25 = new int[Ramp.TICK_FRAMES];
    private final StringSum sum = new StringSum();
    private final @Nullable StringQuartet quartet;
    private final long[] combedQ43 = new long[Ramp.TICK_FRAMES];

    /** A ring of the stolen voices' last frames; the next to be heard is at {@code fadeIndex}. */
    private final int[] fadesQ26;

    private int fadeIndex;

    /** How the input of this run is routed. */
    private InputMode inputMode = InputMode.OFF;

    public FixedPath(int rateHz, int voices, int delaySamples, boolean hasInput, @Nullable Lanes lanes) {
        quartet = lanes == null ? null : new StringQuartet(lanes);
        input = hasInput ? new FixedInput() : null;
        int[] memoryQ25 = new int[delaySamples];
        exciters = new Exciter[voices * StringCoefficients.PLUCKS];
        strings = new StringLoop[voices];
        fadesQ26 = new int[StealFade.frames(rateHz)];
        Arrays.setAll(exciters, i -> new Exciter());
        Arrays.setAll(strings, i -> new StringLoop(memoryQ25));
    }

    @Override
    public BodyFilterState newBodyFilter(BodyFilterCoefficients coefficients) {
        return new FixedBodyFilter(coefficients);
    }

    @Override
    public void clearString(int voice, StringCoefficients string) {
        strings[voice].clear(string);
        for (int p = 0; p < StringCoefficients.PLUCKS; p++) {
            exciters[voice * StringCoefficients.PLUCKS + p].clear();
        }
    }

    @Override
    public void lowerBoost(int voice, StringCoefficients string, int bits) {
        strings[voice].shiftDown(string, bits);
        for (int p = 0; p < StringCoefficients.PLUCKS; p++) {
            exciters[voice * StringCoefficients.PLUCKS + p].shiftDown(bits);
        }
    }

    @Override
    public void addString(int voice, StringCoefficients string, int phase, int frames) {
        if (quartet == null || frames < Ramp.TICK_FRAMES || !quartet.offer(strings[voice], string, sum)) {
            strings[voice].run(plucksOf(voice, string, frames), string, sum, phase, frames);
        }
    }

    @Override
    public void addFadingString(int voice, StringCoefficients frozen, int ahead, int frames) {
        // This comes between two runs, so the sum is free.
        strings[voice].run(plucksOf(voice, frozen, frames), frozen, sum, 0, frames);
        for (int i = 0; i < frames; i++) {
            int index = (fadeIndex + ahead + i) % fadesQ26.length;
            long faded = round(
                    saturate(sum.takeQ26(i)) * Smoothstep.fallingQ30(ahead + i, fadesQ26.length), COEFFICIENT_BITS);
            fadesQ26[index] = saturate(fadesQ26[index] + faded);
        }
    }

    private int @Nullable [] plucksOf(int voice, StringCoefficients string, int frames) {
        if (!string.isBeingPlucked()) {
            return null;
        }
        Arrays.fill(driveQ25, 0);
        for (int p = 0; p < StringCoefficients.PLUCKS; p++) {
            if (string.plucks[p].remaining() > 0) {
                exciters[voice * StringCoefficients.PLUCKS + p].addTo(
                        driveQ25, combedQ43, string.plucks[p], string.boostBits, frames);
            }
        }
        return driveQ25;
    }

    @Override
    public void takeInput(InputCoefficients coefficients, int[] stereo, int firstFrame, int phase, int frames) {
        InputPatch patch = coefficients.patch;
        if (input != null && patch != null) {
            inputMode = coefficients.mode;
            input.take(coefficients, patch, stereo, firstFrame, phase, frames);
            for (int i = 0; inputMode == InputMode.BODY && i < frames; i++) {
                sum.add(i, input.wetQ26[i]);
            }
        }
    }

    @Override
    public void addDrivenString(int voice, StringCoefficients string, Ramp driveQ30, int phase, int frames) {
        for (int i = 0; i < frames; i++) {
            driveQ25[i] = input != null && inputMode == InputMode.STRINGS
                    ? (int) round(
                            input.wetQ26[i] * driveQ30.at(phase + i),
                            COEFFICIENT_BITS + SAMPLE_BITS - Formats.LINE_BITS)
                    : 0;
        }
        strings[voice].run(driveQ25, string, sum, phase, frames);
    }

    @Override
    public void clearInput() {
        if (input != null) {
            input.clear();
        }
    }

    @Override
    public void finish(OutputCoefficients output, int phase, int[] stereo, int firstFrame, int frames) {
        if (quartet != null) {
            quartet.flush(sum);
        }
        // The strings are done, so their scratch room is free.
        int[] samplesQ26 = driveQ25;
        for (int i = 0; i < frames; i++) {
            samplesQ26[i] = saturate(sum.takeQ26(i) + fadesQ26[fadeIndex]);
            fadesQ26[fadeIndex] = 0;
            fadeIndex = fadeIndex + 1 == fadesQ26.length ? 0 : fadeIndex + 1;
        }
        afterSum.run(samplesQ26, inputMode == InputMode.OFF ? null : input, output, phase, stereo, firstFrame, frames);
        inputMode = InputMode.OFF;
    }

    @Override
    public void setOutputBoost(OutputCoefficients output, int bits) {
        int down = Math.max(0, sum.boostBits - bits);
        sum.boostBits = bits;
        for (int i = 0; i < fadesQ26.length; i++) {
            fadesQ26[i] >>= down;
        }
        afterSum.setBoost(output, bits);
    }

    @Override
    public void clearOutput() {
        afterSum.clear();
        clearInput();
    }
}
