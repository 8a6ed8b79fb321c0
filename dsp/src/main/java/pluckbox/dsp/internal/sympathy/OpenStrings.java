package pluckbox.dsp.internal.sympathy;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.parameter.OpenTuning;
import pluckbox.dsp.internal.playing.NoteRouter;
import pluckbox.dsp.internal.signal.OpenStringPath;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StringCoefficients;
import pluckbox.dsp.internal.voice.Instrument;
import pluckbox.dsp.internal.voice.LoopControl;
import pluckbox.dsp.internal.voice.OptionalStages;
import pluckbox.dsp.internal.voice.Voices;

/**
 * An instrument's open strings, which the played notes set ringing. A string whose own note is being played is in use, and does not ring along: it
 * would otherwise outlast that note's release at the very same pitch.
 */
public final class OpenStrings {
    private static final OpenTuning[] TUNINGS = OpenTuning.values();

    /** 100 dB below the hardest pluck, they are faded out. */
    private static final double LEAST_LEVEL = 1e-5;

    /** Once the last note has ended a player rests a hand on the strings, which takes 60 dB off them in this time. */
    private static final double RESTING_SECONDS = 1;

    private final SympatheticStrings strings;
    private final SmoothedParameters parameters;
    private final OpenStringPath open;
    private final NoteRouter router;
    private final Voices voices;

    /** An upper estimate, on the scale of the voices' levels; 0 while no string is wanted. */
    private double level;

    private int seenVoiceChanges;
    private boolean running;

    public OpenStrings(
            int rateHz,
            SmoothedParameters parameters,
            SignalPath path,
            NoteRouter router,
            Voices voices,
            Instrument first) {
        this.parameters = parameters;
        this.router = router;
        this.voices = voices;
        SympatheticStrings.Member[] members = new SympatheticStrings.Member[OpenTuning.MOST_STRINGS];
        int length = OptionalStages.sympatheticLineSamples(rateHz);
        open = path.addOpenStrings(members.length, members.length * length);
        for (int i = 0; i < members.length; i++) {
            Ramp driveQ30 = new Ramp();
            LoopControl control = new LoopControl(string -> open.newString(string, driveQ30), rateHz);
            // One loop stands for both planes.
            control.planeMix = 0.5;
            control.setLine(i * length, length, StringCoefficients.GUARD_SAMPLES);
            members[i] = new SympatheticStrings.Member(control, driveQ30, rateHz);
        }
        strings = new SympatheticStrings(members, rateHz, parameters, open, first);
    }

    public void setInstrument(Instrument next) {
        strings.setInstrument(next);
    }

    /** Called after the path has run the voices. */
    public void render(int phase, int frames) {
        if (running) {
            open.run(phase, frames);
        }
    }

    /** Runs a control tick, and returns an upper estimate of what rings here. */
    public double tick(double voiceLevel, boolean parametersMoved) {
        double gain = parameters.value(Parameter.SYMPATHY);
        boolean wasWanted = level > 0;
        level = Math.max(level, gain * voiceLevel);
        level = level < LEAST_LEVEL || parameters.target(Parameter.SYMPATHY) == 0 ? 0 : level;
        if (level == 0 && !running) {
            return 0;
        }
        if (wasWanted != (level > 0) || parametersMoved || seenVoiceChanges != voices.changeCount()) {
            choose();
        }
        strings.setDamper(voiceLevel > 0 ? 0 : Math.min(1, parameters.target(Parameter.RELEASE) / RESTING_SECONDS));
        level *= strings.tick(gain, parameters.haveLossesMoved());
        running = strings.isSounding();
        return running ? Math.max(level, LEAST_LEVEL) : 0;
    }

    private void choose() {
        seenVoiceChanges = voices.changeCount();
        strings.wantNone();
        int[] keys = TUNINGS[parameters.whole(Parameter.SYMPATHY_STRINGS)].keys();
        for (int i = 0; level > 0 && i < keys.length; i++) {
            double note = router.pitchOf(keys[i]);
            if (!voices.isSounding(note)) {
                strings.want(note);
            }
        }
    }

    /** Fades them out, until the next note. */
    public void silence() {
        level = 0;
        strings.wantNone();
    }

    /** Ends them with no fade, for when nothing of them is heard. */
    public void stop() {
        silence();
        strings.stopAll();
        running = false;
    }
}
