package pluckbox.dsp.internal.input;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.control.Fade;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.parameter.SympatheticTuning;
import pluckbox.dsp.internal.playing.Chord;
import pluckbox.dsp.internal.playing.NoteRouter;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StringCoefficients;
import pluckbox.dsp.internal.voice.Instrument;
import pluckbox.dsp.internal.voice.LoopControl;
import pluckbox.dsp.internal.voice.LoopLayout;
import pluckbox.dsp.internal.voice.MemoryPlan;
import pluckbox.dsp.internal.voice.OptionalStages;
import pluckbox.dsp.internal.voice.Voice;
import pluckbox.dsp.internal.voice.VoiceExpression;
import pluckbox.dsp.internal.voice.Voices;

/**
 * Six strings that the input sets ringing. Each takes the input in proportion to what it loses in a period, so a tone
 * held at its pitch comes out the same few times larger whatever the decay.
 */
public final class SympatheticStrings {
    private static final int COUNT = OptionalStages.SYMPATHETIC_STRINGS;

    private static final int[][] OPEN_TUNINGS = {
        {40, 45, 50, 55, 59, 64}, {38, 45, 50, 55, 57, 62}, {38, 43, 50, 55, 59, 62}, {38, 45, 50, 54, 57, 62}
    };

    private static final double RESONANT_GAIN = 3;
    private static final double MOST_DRIVE = 0.4;
    private static final double FADE_SECONDS = 0.04;

    private final OpenString[] loops = new OpenString[COUNT];
    private final double[] wanted = new double[COUNT];
    private final SmoothedParameters parameters;
    private final SignalPath path;
    private final NoteRouter router;
    private final Chord chord;
    private final LoopLayout layout;
    private final VoiceExpression expression;
    private Instrument instrument;
    private int wantedCount;
    private double level;

    /** One string; its note is NaN while it is idle. */
    private static final class OpenString {
        final LoopControl control;
        final Fade fade;
        final Ramp driveQ30 = new Ramp();
        double note = Double.NaN;
        boolean needsRetuning;

        OpenString(LoopControl control, Fade fade) {
            this.control = control;
            this.fade = fade;
        }

        boolean isSounding() {
            return !Double.isNaN(note);
        }
    }

    /** Takes the strings and the delay memory that follow the voices' own in the path. */
    public SympatheticStrings(
            MemoryPlan plan,
            SmoothedParameters parameters,
            SignalPath path,
            NoteRouter router,
            Chord chord,
            Instrument first) {
        this.parameters = parameters;
        this.path = path;
        this.router = router;
        this.chord = chord;
        instrument = first;
        layout = new LoopLayout(parameters);
        expression = new VoiceExpression(plan.rateHz());
        for (int i = 0; i < COUNT; i++) {
            LoopControl control = new LoopControl(path, plan.rateHz());
            int length = OptionalStages.sympatheticLineSamples(plan.rateHz());
            control.setLine(plan.delaySamples() + i * length, length, StringCoefficients.GUARD_SAMPLES);
            control.planeMix = 1;
            loops[i] = new OpenString(control, new Fade(FADE_SECONDS, plan.rateHz()));
        }
    }

    void setInstrument(Instrument next) {
        instrument = next;
        for (OpenString loop : loops) {
            loop.needsRetuning = true;
            LoopLayout.follow(loop.control, next.at(loop.note));
        }
    }

    boolean isSounding() {
        for (OpenString loop : loops) {
            if (loop.isSounding()) {
                return true;
            }
        }
        return false;
    }

    void jump(boolean on) {
        choose(on);
        startWanted(true);
    }

    void render(int phase, int frames) {
        for (OpenString loop : loops) {
            if (loop.isSounding()) {
                path.exciteByInput(loop.driveQ30, phase, frames);
                path.drive(loop.control.index, phase, frames);
            }
        }
    }

    /**
     * Runs a control tick: strings that are still wanted ring on, and the others fade and become free. Returns an
     * estimate of their level.
     */
    double tick(boolean on, double inputLevel, boolean lossesMoved) {
        choose(on);
        double slowest = 1;
        for (OpenString loop : loops) {
            if (loop.isSounding()) {
                follow(loop, lossesMoved);
                slowest = Math.min(slowest, loop.control.tuning.decayPerSample());
            }
        }
        startWanted(false);
        level = Math.max(level * StrictMath.exp(-slowest * Ramp.TICK_FRAMES), inputLevel);
        level = level < Voice.INAUDIBLE ? 0 : level;
        return level;
    }

    private void follow(OpenString loop, boolean lossesMoved) {
        boolean kept = claim(loop.note);
        if (!kept && loop.fade.isShut()) {
            loop.note = Double.NaN;
            path.stopString(loop.control.index);
            return;
        }
        loop.fade.tick(kept);
        if (lossesMoved || loop.needsRetuning) {
            aim(loop);
            loop.needsRetuning = !loop.control.retune();
        } else {
            loop.control.hold();
        }
        open(loop, false);
    }

    private void startWanted(boolean atOnce) {
        for (OpenString loop : loops) {
            if (!loop.isSounding() && wantedCount > 0) {
                loop.note = wanted[--wantedCount];
                LoopLayout.begin(loop.control, instrument.at(loop.note));
                aim(loop);
                loop.control.start(0, 0, 0);
                loop.control.string.boostBits = 0;
                path.startString(loop.control.index);
                loop.fade.jump(atOnce);
                open(loop, true);
            }
        }
    }

    private void aim(OpenString loop) {
        layout.aim(loop.control, loop.note, instrument.at(loop.note), instrument, expression, 0);
    }

    /**
     * Sets a string's input and output gains. The input fades in too, or its sudden start would circulate in the loop
     * as a click.
     */
    private void open(OpenString loop, boolean atOnce) {
        double loss = loop.control.tuning.decayPerSample() * loop.control.tuning.periodSamples();
        loop.driveQ30.move(Formats.q30(loop.fade.gain() * Math.min(MOST_DRIVE, RESONANT_GAIN * loss)), atOnce);
        loop.control.rampGain(loop.fade.gain(), atOnce);
    }

    /** Takes a note from the wanted ones, and tells whether it was there. */
    private boolean claim(double note) {
        for (int i = 0; i < wantedCount; i++) {
            if (wanted[i] == note) {
                wanted[i] = wanted[--wantedCount];
                return true;
            }
        }
        return false;
    }

    private void choose(boolean on) {
        wantedCount = 0;
        int tuning = parameters.whole(Parameter.INPUT_TUNING);
        int open = tuning - SympatheticTuning.STANDARD.ordinal();
        if (!on || (tuning == SympatheticTuning.KEYS.ordinal() && !chord.isHeld())) {
            return;
        }
        int count = open >= 0 ? COUNT : chord.update();
        for (int i = 0; i < count; i++) {
            double note = router.pitchOf(open >= 0 ? OPEN_TUNINGS[open][i] : chord.key(i));
            if (!Double.isNaN(note)) {
                double octavesUp = Math.max(0, Math.ceil((OptionalStages.LOWEST_SYMPATHETIC_NOTE - note) / 12));
                double octavesDown = Math.max(0, Math.ceil((note - Voices.HIGHEST_NOTE) / 12));
                wanted[wantedCount++] = note + 12 * (octavesUp - octavesDown);
            }
        }
    }
}
