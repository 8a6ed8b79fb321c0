package pluckbox.dsp.internal.sympathy;

import pluckbox.dsp.internal.control.Fade;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringPath;
import pluckbox.dsp.internal.voice.Instrument;
import pluckbox.dsp.internal.voice.LoopControl;
import pluckbox.dsp.internal.voice.LoopLayout;
import pluckbox.dsp.internal.voice.OptionalStages;
import pluckbox.dsp.internal.voice.VoiceExpression;
import pluckbox.dsp.internal.voice.Voices;

/**
 * Steers a set of strings that another signal sets ringing. Each takes that signal in proportion to what it loses in a period, so a tone held at its pitch
 * comes out at the same gain whatever the decay. Before each tick, its owner says which notes are wanted.
 */
final class SympatheticStrings {
    private static final double MOST_DRIVE = 0.4;
    private static final double FADE_SECONDS = 0.04;

    final Member[] members;

    private final double[] wanted;
    private final StringPath path;
    private final LoopLayout layout;
    private final VoiceExpression expression;
    private Instrument instrument;
    private int wantedCount;
    private double damper;

    /** One string; its note is NaN while it is idle. */
    static final class Member {
        final LoopControl control;
        final Ramp driveQ30;
        private final Fade fade;
        private double note = Double.NaN;
        private boolean needsRetuning;

        Member(LoopControl control, Ramp driveQ30, int rateHz) {
            this.control = control;
            this.driveQ30 = driveQ30;
            fade = new Fade(FADE_SECONDS, rateHz);
        }

        boolean isSounding() {
            return !Double.isNaN(note);
        }
    }

    SympatheticStrings(Member[] members, int rateHz, SmoothedParameters parameters, StringPath path, Instrument first) {
        this.members = members;
        this.path = path;
        instrument = first;
        wanted = new double[members.length];
        layout = new LoopLayout(parameters);
        expression = new VoiceExpression(rateHz);
    }

    void setInstrument(Instrument next) {
        instrument = next;
        for (Member member : members) {
            member.needsRetuning = true;
            LoopLayout.follow(member.control, next.at(member.note));
        }
    }

    boolean isSounding() {
        for (Member member : members) {
            if (member.isSounding()) {
                return true;
            }
        }
        return false;
    }

    /** Lowers a damper on all of them, from 0 to 1. */
    void setDamper(double next) {
        for (int m = 0; next != damper && m < members.length; m++) {
            members[m].needsRetuning = true;
        }
        damper = next;
    }

    void wantNone() {
        wantedCount = 0;
    }

    /** A note is moved by octaves to where the lines reach. NaN, for a key that the tuning leaves out, is passed over. */
    void want(double note) {
        if (!Double.isNaN(note)) {
            double octavesUp = Math.max(0, Math.ceil((OptionalStages.LOWEST_SYMPATHETIC_NOTE - note) / 12));
            double octavesDown = Math.max(0, Math.ceil((note - Voices.HIGHEST_NOTE) / 12));
            wanted[wantedCount++] = note + 12 * (octavesUp - octavesDown);
        }
    }

    /**
     * Runs a control tick: strings that are still wanted ring on, the others fade and become free, and free ones take the notes that are left.
     *
     * @param gain of a tone at a string's pitch
     * @return the share of its level that the slowest string keeps over a tick
     */
    double tick(double gain, boolean lossesMoved) {
        double slowest = 1;
        int taken = 0;
        for (Member member : members) {
            if (member.isSounding()) {
                int place = placeOf(member.note, taken);
                taken |= place < 0 ? 0 : 1 << place;
                follow(member, place >= 0, gain, lossesMoved);
                slowest = Math.min(slowest, member.control.tuning.decayPerSample());
            }
        }
        startWanted(taken, gain, false);
        return 1 / (1 + slowest * Ramp.TICK_FRAMES);
    }

    /** Before the first frame: starts the wanted strings with no fade. */
    void jump(double gain) {
        startWanted(0, gain, true);
    }

    /** Ends every string with no fade, for when nothing of them is heard. */
    void stopAll() {
        for (Member member : members) {
            if (member.isSounding()) {
                stop(member);
            }
        }
    }

    /** The place of a note among the wanted ones that are not {@code taken}, a bit for each; or -1. */
    private int placeOf(double note, int taken) {
        for (int i = 0; i < wantedCount; i++) {
            if (wanted[i] == note && (taken & 1 << i) == 0) {
                return i;
            }
        }
        return -1;
    }

    private void follow(Member member, boolean kept, double gain, boolean lossesMoved) {
        if (!kept && member.fade.isShut()) {
            stop(member);
            return;
        }
        member.fade.tick(kept);
        if (lossesMoved || member.needsRetuning) {
            aim(member);
            member.needsRetuning = !member.control.retune();
        } else {
            member.control.hold();
        }
        rampGains(member, gain, false);
    }

    private void stop(Member member) {
        member.note = Double.NaN;
        path.stopString(member.control.index);
    }

    private void startWanted(int taken, double gain, boolean atOnce) {
        int place = Integer.numberOfTrailingZeros(~taken);
        for (int m = 0; m < members.length && place < wantedCount; m++) {
            Member member = members[m];
            if (!member.isSounding()) {
                member.note = wanted[place];
                LoopLayout.begin(member.control, instrument.at(member.note));
                aim(member);
                member.control.start(0, 0, 0);
                member.control.string.boostBits = 0;
                path.startString(member.control.index);
                member.fade.jump(atOnce);
                rampGains(member, gain, true);
                place += 1 + Integer.numberOfTrailingZeros(~taken >> (place + 1));
            }
        }
    }

    private void aim(Member member) {
        layout.aim(member.control, member.note, instrument.at(member.note), instrument, expression, damper);
    }

    /** The input fades in as well as the output, or its sudden start would circulate in the loop as a click. */
    private static void rampGains(Member member, double gain, boolean atOnce) {
        double loss = member.control.tuning.decayPerSample() * member.control.tuning.periodSamples();
        double fade = member.fade.gain();
        member.driveQ30.move(Formats.q30(fade * Math.min(MOST_DRIVE, gain * loss)), atOnce);
        member.control.rampGain(fade, atOnce);
    }
}
