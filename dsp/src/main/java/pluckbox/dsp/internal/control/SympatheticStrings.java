package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.signal.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.RealTimeMath;
import pluckbox.dsp.internal.signal.SignalPath;

/**
 * Six strings that the input sets ringing. Each takes the input in proportion to what it loses in a period, so a tone
 * held at its pitch comes out the same few times larger whatever the decay.
 */
public final class SympatheticStrings {
    static final int COUNT = Chord.STRINGS;

    /** What they are tuned to, in the order of the parameter {@code input.tuning}. */
    public enum Tuning {
        CHORD,
        KEYS,
        STANDARD,
        DADGAD,
        OPEN_G,
        OPEN_D
    }

    private static final int[][] OPEN_TUNINGS = {
        Chord.STANDARD_TUNING, {38, 45, 50, 55, 57, 62}, {38, 43, 50, 55, 59, 62}, {38, 45, 50, 54, 57, 62}
    };

    /** Lower notes are raised by octaves. */
    private static final int LOWEST_NOTE = 35;

    private static final double RESONANT_GAIN = 3;
    private static final double MOST_DRIVE = 0.4;
    private static final double FADE_SECONDS = 0.04;

    private final Loop[] loops = new Loop[COUNT];
    private final double[] wanted = new double[COUNT];
    private final SmoothedParameters parameters;
    private final SignalPath path;
    private final Hands hands;
    private final Chord chord;
    private final Stringing stringing;
    private final Touch touch;
    private Instrument instrument;
    private int wantedCount;
    private double level;

    /** One string; its note is NaN while it is idle. */
    private static final class Loop {
        final Strand strand;
        final Fade fade;
        final Ramp driveQ30 = new Ramp();
        double note = Double.NaN;
        boolean stale;

        Loop(Strand strand, Fade fade) {
            this.strand = strand;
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
            Hands hands,
            Chord chord,
            Instrument first) {
        this.parameters = parameters;
        this.path = path;
        this.hands = hands;
        this.chord = chord;
        instrument = first;
        stringing = new Stringing(parameters);
        touch = new Touch(plan.rateHz());
        for (int i = 0; i < COUNT; i++) {
            Strand strand = new Strand(plan.voices() * plan.strands() + i, plan.rateHz());
            strand.string.lineLength = lineSamples(plan.rateHz());
            strand.string.lineStart = plan.delaySamples() + i * strand.string.lineLength;
            strand.lateness = 1;
            loops[i] = new Loop(strand, new Fade(FADE_SECONDS, plan.rateHz()));
        }
    }

    static int lineSamples(int rateHz) {
        return (int) Math.ceil(rateHz / RealTimeMath.hertz(LOWEST_NOTE)) + StringTuning.GUARD_SAMPLES;
    }

    void setInstrument(Instrument next) {
        instrument = next;
        for (Loop loop : loops) {
            loop.stale = true;
        }
    }

    boolean isSounding() {
        for (Loop loop : loops) {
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
        for (Loop loop : loops) {
            if (loop.isSounding()) {
                path.addDrivenString(loop.strand.index, loop.strand.string, loop.driveQ30, phase, frames);
            }
        }
    }

    /** A string that is still wanted rings on; any other fades, and is then free. Returns an estimate of their level. */
    double tick(boolean on, double inputLevel, boolean lossesMoved) {
        choose(on);
        double slowest = 1;
        for (Loop loop : loops) {
            if (loop.isSounding()) {
                follow(loop, lossesMoved);
                slowest = Math.min(slowest, loop.strand.tuning.decayPerSample());
            }
        }
        startWanted(false);
        level = Math.max(level * StrictMath.exp(-slowest * Ramp.TICK_FRAMES), inputLevel);
        level = level < Voice.INAUDIBLE ? 0 : level;
        return level;
    }

    private void follow(Loop loop, boolean lossesMoved) {
        boolean kept = claim(loop.note);
        if (!kept && loop.fade.isShut()) {
            loop.note = Double.NaN;
            return;
        }
        loop.fade.tick(kept);
        if (lossesMoved || loop.stale) {
            aim(loop);
            loop.stale = !loop.strand.follow();
        } else {
            loop.strand.hold();
        }
        open(loop, false);
    }

    private void startWanted(boolean atOnce) {
        for (Loop loop : loops) {
            if (!loop.isSounding() && wantedCount > 0) {
                loop.note = wanted[--wantedCount];
                aim(loop);
                loop.strand.start(0, 0, 0);
                loop.strand.string.boostBits = 0;
                path.clearString(loop.strand.index, loop.strand.string);
                loop.fade.jump(atOnce);
                open(loop, true);
            }
        }
    }

    private void aim(Loop loop) {
        stringing.aim(loop.strand, loop.note, instrument.at(loop.note), instrument, touch, 0);
    }

    /** The drive fades in too, or the string would keep the edge at which the input began. */
    private void open(Loop loop, boolean atOnce) {
        double loss = loop.strand.tuning.decayPerSample() * loop.strand.tuning.periodSamples();
        loop.driveQ30.move(Formats.q30(loop.fade.gain() * Math.min(MOST_DRIVE, RESONANT_GAIN * loss)), atOnce);
        loop.strand.string.outputGainQ28.move(Formats.q28(loop.fade.gain()), atOnce);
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
        int open = tuning - Tuning.STANDARD.ordinal();
        if (!on || (tuning == Tuning.KEYS.ordinal() && !chord.isHeld())) {
            return;
        }
        int count = open >= 0 ? COUNT : chord.update();
        for (int i = 0; i < count; i++) {
            double note = hands.pitchOf(open >= 0 ? OPEN_TUNINGS[open][i] : chord.key(i));
            if (!Double.isNaN(note)) {
                double octavesUp = Math.max(0, Math.ceil((LOWEST_NOTE - note) / 12));
                double octavesDown = Math.max(0, Math.ceil((note - Voices.HIGHEST_NOTE) / 12));
                wanted[wantedCount++] = note + 12 * (octavesUp - octavesDown);
            }
        }
    }
}
