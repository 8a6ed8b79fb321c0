package pluckbox.dsp.internal.input;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.control.Fade;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.output.Bypass;
import pluckbox.dsp.internal.output.OutputControl;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.sympathy.InputStrings;
import pluckbox.dsp.internal.voice.Instrument;

/**
 * Routes the audio input. While its mode or patch changes it crossfades through the dry sound, so it never drops out.
 */
public final class InputControl {
    private static final InputMode[] MODES = InputMode.values();
    private static final int[] SILENCE = new int[2 * Ramp.TICK_FRAMES];
    private static final double FADE_SECONDS = 0.01;
    private static final double CLIPPING = 0.98;

    /** An upper bound on the gain of tone, table and strings together, for the estimate of what still rings. */
    private static final double MOST_GAIN = 32;

    private final InputCoefficients coefficients = new InputCoefficients();
    private final SmoothedParameters parameters;
    private final SignalPath path;
    private final OutputControl body;
    private final Bypass bypass;
    private final InputStrings strings;
    private final Fade heard;
    private final Fade shaped;
    private @Nullable InputPatch wantedPatch;
    private long peakQ31;
    private long clips;

    public InputControl(
            int rateHz,
            SmoothedParameters parameters,
            SignalPath path,
            OutputControl body,
            Bypass bypass,
            InputStrings strings) {
        this.parameters = parameters;
        this.path = path;
        this.body = body;
        this.bypass = bypass;
        this.strings = strings;
        heard = new Fade(FADE_SECONDS, rateHz);
        shaped = new Fade(FADE_SECONDS, rateHz);
    }

    public void setPatch(@Nullable InputPatch patch, Instrument instrument) {
        wantedPatch = patch;
        strings.setInstrument(instrument);
    }

    /** Before the first frame: takes the parameters at once. */
    public void jump() {
        heard.jump(wantedMode() != InputMode.OFF);
        shaped.jump(wantedMode() != InputMode.OFF);
        reroute();
        aim(true);
        strings.jump(coefficients.mode == InputMode.STRINGS);
    }

    /** Called before the voices, with the frames that have come in, if any have. */
    public void render(int @Nullable [] input, int first, int phase, int frames) {
        int[] stereo = input == null ? SILENCE : input;
        int firstFrame = input == null ? 0 : first;
        for (int i = 2 * firstFrame; i < 2 * (firstFrame + frames); i++) {
            peakQ31 = Math.max(peakQ31, Math.abs((long) stereo[i]));
        }
        if (coefficients.mode != InputMode.OFF) {
            if (body.isAtRest() && peakQ31 > 0 && !bypass.isThrown()) {
                body.wakeAtLevel(0);
            }
            if (!body.isAtRest()) {
                path.takeInput(coefficients, stereo, firstFrame, phase, frames);
            }
        }
        if (!body.isAtRest()) {
            strings.drive(phase, frames);
        }
    }

    /** Runs a control tick, and returns an upper estimate of what the input has set ringing. */
    public double tick(boolean lossesMoved) {
        if (shaped.isShut()) {
            reroute();
        }
        heard.tick(wantedMode() != InputMode.OFF);
        shaped.tick(wantedMode() != InputMode.OFF && wantedMode() == coefficients.mode && isSamePatch());
        aim(false);
        double peak = Formats.real(peakQ31, Formats.OUTPUT_BITS);
        peakQ31 = 0;
        clips += peak * Math.max(1, gain()) >= CLIPPING ? 1 : 0;
        double level = coefficients.mode == InputMode.OFF ? 0 : MOST_GAIN * peak * gain() * bypass.sendGain();
        if (level > 0 && !body.isAtRest()) {
            body.wakeAtLevel(0);
        }
        return level + strings.tick(wantedMode() == InputMode.STRINGS && !bypass.hasCutTails(), level, lossesMoved);
    }

    @SuppressWarnings("ReferenceEquality") // Each prepared patch has its own, with its own state.
    private boolean isSamePatch() {
        return wantedPatch == coefficients.patch;
    }

    /** The ticks in which the input, before or after its gain, has come near full scale. */
    public long clips() {
        return clips;
    }

    private InputMode wantedMode() {
        return MODES[parameters.whole(Parameter.INPUT_MODE)];
    }

    private double gain() {
        return RealTimeMath.gainOfDecibels(parameters.value(Parameter.INPUT_GAIN));
    }

    private void reroute() {
        InputMode next = wantedMode() == InputMode.OFF && !heard.isShut() ? coefficients.mode : wantedMode();
        InputPatch patch = wantedPatch;
        if (patch != null && (next != coefficients.mode || !isSamePatch())) {
            patch.tone().clear();
            if (coefficients.mode == InputMode.OFF) {
                path.clearInput();
            }
        }
        coefficients.mode = next;
        coefficients.patch = patch;
        body.setUnboosted(next != InputMode.OFF || strings.isSounding());
    }

    private void aim(boolean atOnce) {
        double wet = shaped.gain() * parameters.value(Parameter.INPUT_MIX);
        coefficients.gainQ28.move(Math.round(gain() * bypass.sendGain() * (1 << Formats.GAIN_BITS)), atOnce);
        coefficients.dryQ30.move(Formats.q30(heard.gain() * (1 - wet)), atOnce);
        coefficients.wetQ30.move(Formats.q30(wet), atOnce);
        coefficients.morphQ30.move(Formats.q30(parameters.value(Parameter.BODY)), atOnce);
    }
}
