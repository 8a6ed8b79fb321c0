package pluckbox.dsp.internal.sympathy;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.parameter.SympatheticTuning;
import pluckbox.dsp.internal.playing.Chord;
import pluckbox.dsp.internal.playing.NoteRouter;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StringCoefficients;
import pluckbox.dsp.internal.voice.Instrument;
import pluckbox.dsp.internal.voice.LoopControl;
import pluckbox.dsp.internal.voice.MemoryPlan;
import pluckbox.dsp.internal.voice.OptionalStages;
import pluckbox.dsp.internal.voice.Voice;

/** Six strings that the audio input sets ringing, tuned to the chord or to an open tuning. */
public final class InputStrings {
    private static final int COUNT = OptionalStages.INPUT_STRINGS;

    private static final int[][] OPEN_TUNINGS = {
        {40, 45, 50, 55, 59, 64}, {38, 45, 50, 55, 57, 62}, {38, 43, 50, 55, 59, 62}, {38, 45, 50, 54, 57, 62}
    };

    private static final double RESONANT_GAIN = 3;

    private final SympatheticStrings strings;
    private final SmoothedParameters parameters;
    private final SignalPath path;
    private final NoteRouter router;
    private final Chord chord;
    private double level;

    /** Takes the delay memory that follows the voices' own in the path. */
    public InputStrings(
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
        SympatheticStrings.Member[] members = new SympatheticStrings.Member[COUNT];
        int length = OptionalStages.sympatheticLineSamples(plan.rateHz());
        for (int i = 0; i < COUNT; i++) {
            LoopControl control = new LoopControl(path::newString, plan.rateHz());
            control.planeMix = 1;
            control.setLine(plan.delaySamples() + i * length, length, StringCoefficients.GUARD_SAMPLES);
            members[i] = new SympatheticStrings.Member(control, new Ramp(), plan.rateHz());
        }
        strings = new SympatheticStrings(members, plan.rateHz(), parameters, path, first);
    }

    public void setInstrument(Instrument next) {
        strings.setInstrument(next);
    }

    public boolean isSounding() {
        return strings.isSounding();
    }

    /** Before the first frame: takes the parameters at once. */
    public void jump(boolean on) {
        choose(on);
        strings.jump(RESONANT_GAIN);
    }

    /** Gives each string its share of the input, ahead of the path's run. */
    public void drive(int phase, int frames) {
        for (SympatheticStrings.Member member : strings.members) {
            if (member.isSounding()) {
                path.exciteByInput(member.driveQ30, phase, frames);
                path.drive(member.control.index, phase, frames);
            }
        }
    }

    /** Runs a control tick, and returns an upper estimate of the strings' level. */
    public double tick(boolean on, double inputLevel, boolean lossesMoved) {
        choose(on);
        level = Math.max(level * strings.tick(RESONANT_GAIN, lossesMoved), inputLevel);
        level = level < Voice.INAUDIBLE ? 0 : level;
        return level;
    }

    private void choose(boolean on) {
        strings.wantNone();
        int tuning = parameters.whole(Parameter.INPUT_TUNING);
        int open = tuning - SympatheticTuning.STANDARD.ordinal();
        if (!on || (tuning == SympatheticTuning.KEYS.ordinal() && !chord.isHeld())) {
            return;
        }
        int count = open >= 0 ? COUNT : chord.update();
        for (int i = 0; i < count; i++) {
            strings.want(router.pitchOf(open >= 0 ? OPEN_TUNINGS[open][i] : chord.key(i)));
        }
    }
}
