package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.signal.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.signal.Formats.GAIN_BITS;
import static pluckbox.dsp.internal.signal.Formats.OUTPUT_BITS;
import static pluckbox.dsp.internal.signal.Formats.SAMPLE_BITS;
import static pluckbox.dsp.internal.signal.Formats.round;
import static pluckbox.dsp.internal.signal.Formats.saturate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.signal.ColourCoefficients;
import pluckbox.dsp.internal.signal.ColourStage;
import pluckbox.dsp.internal.signal.Formats;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.InputMode;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.PhaserCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StealFade;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** Exciters into strings; their sum into the DC blocker, the colour, the resonators, the phaser and the limiter. */
public final class FixedPath implements SignalPath {
    private static final int VOLUME_SHIFT = SAMPLE_BITS + GAIN_BITS - OUTPUT_BITS;

    private final Exciter[] exciters;
    private final StringLoop[] strings;
    private final DcBlocker dcBlocker = new DcBlocker();
    private final Resonator[] resonators = new Resonator[Body.MAX_MODES];
    private final ColourMixer colours = new ColourMixer();
    private final Phaser[] phasers;
    private final @Nullable FixedInput input;
    private final Limiter limiter = new Limiter();

    private final int[] samplesQ26 = new int[Ramp.TICK_FRAMES];
    private final int[] sideQ26 = new int[Ramp.TICK_FRAMES];
    private final int[] driveQ25 = new int[Ramp.TICK_FRAMES];
    private final StringSum sum = new StringSum();
    private final @Nullable StringQuartet quartet;
    private final long[] combedQ43 = new long[Ramp.TICK_FRAMES];

    /** A ring of the stolen voices' last frames; the next to be heard is at {@code fadeIndex}. */
    private final int[] fadesQ26;

    private int fadeIndex;

    /** How the input of this run is routed. */
    private InputMode inputMode = InputMode.OFF;

    public FixedPath(
            int rateHz, int voices, int delaySamples, boolean hasPhaser, boolean hasInput, @Nullable Lanes lanes) {
        quartet = lanes == null ? null : new StringQuartet(lanes);
        phasers = new Phaser[hasPhaser ? PhaserCoefficients.SIDES : 0];
        Arrays.setAll(phasers, Phaser::new);
        input = hasInput ? new FixedInput() : null;
        int[] memoryQ25 = new int[delaySamples];
        exciters = new Exciter[voices * StringCoefficients.PLUCKS];
        strings = new StringLoop[voices];
        fadesQ26 = new int[StealFade.frames(rateHz)];
        Arrays.setAll(exciters, i -> new Exciter());
        Arrays.setAll(strings, i -> new StringLoop(memoryQ25));
        Arrays.setAll(resonators, i -> new Resonator());
    }

    @Override
    public ColourStage newColour(ColourCoefficients coefficients) {
        return new FixedColour(coefficients);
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
            long faded =
                    round(saturate(sum.takeQ26(i)) * StealFade.gainQ30(ahead + i, fadesQ26.length), COEFFICIENT_BITS);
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
    public void clearPhaser() {
        for (Phaser phaser : phasers) {
            phaser.clear();
        }
    }

    @Override
    public void finish(OutputCoefficients output, int phase, int[] stereo, int firstFrame, int frames) {
        if (quartet != null) {
            quartet.flush(sum);
        }
        for (int i = 0; i < frames; i++) {
            samplesQ26[i] = saturate(sum.takeQ26(i) + fadesQ26[fadeIndex]);
            sideQ26[i] = 0;
            fadesQ26[fadeIndex] = 0;
            fadeIndex = fadeIndex + 1 == fadesQ26.length ? 0 : fadeIndex + 1;
        }
        dcBlocker.run(samplesQ26, output, frames);
        colours.run(samplesQ26, sideQ26, output, phase, frames);
        for (int m = 0; m < output.resonatorCount; m++) {
            resonators[m].run(samplesQ26, samplesQ26, sideQ26, m % 2 == 0 ? 1 : -1, output.resonators[m], frames);
        }
        for (int i = 0; i < frames; i++) {
            long side = round(sideQ26[i] * output.widthQ28.at(phase + i), GAIN_BITS);
            long left = withEffects(samplesQ26[i] + side, 0, output, phase, i);
            long right = withEffects(samplesQ26[i] - side, 1, output, phase, i);
            limiter.write(left, right, output, stereo, firstFrame + i);
        }
        inputMode = InputMode.OFF;
    }

    /** One side's frame, with the input, the phaser and the volume, in Q31. */
    private long withEffects(long boostedQ26, int side, OutputCoefficients output, int phase, int frame) {
        long volumeQ28 = output.volumeQ28.at(phase + frame);
        PhaserCoefficients phaser = output.phaser;
        FixedInput taken = inputMode == InputMode.OFF ? null : input;
        long sample = boostedQ26 + (taken != null && inputMode == InputMode.EFFECT ? taken.wetQ26[frame] : 0);
        if (phaser != null && phaser.on) {
            int widening = Phaser.SAMPLE_BITS - SAMPLE_BITS - sum.boostBits;
            sample = round(phasers[side].next(sample << widening, phaser, phase + frame), widening);
        }
        return round((sample + (taken == null ? 0 : taken.dryQ26[frame])) * volumeQ28, VOLUME_SHIFT + sum.boostBits);
    }

    @Override
    public void setOutputBoost(OutputCoefficients output, int bits) {
        int down = Math.max(0, sum.boostBits - bits);
        sum.boostBits = bits;
        for (int i = 0; i < fadesQ26.length; i++) {
            fadesQ26[i] >>= down;
        }
        dcBlocker.shiftDown(down);
        colours.shiftDown(output.colour, down);
        colours.shiftDown(output.oldColour, down);
        for (Resonator resonator : resonators) {
            resonator.shiftDown(down);
        }
    }

    @Override
    public void clearOutput() {
        dcBlocker.clear();
        for (Resonator resonator : resonators) {
            resonator.clear();
        }
        limiter.clear();
        clearInput();
    }
}
