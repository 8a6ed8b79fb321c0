package pluckbox.dsp.internal.voice;

import java.util.Arrays;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * One note's life: pluck, ring, damper, end.
 *
 * <p>Its level is worked out from its decay rate and never measured. That costs nothing per sample, no limit cycle
 * can keep a voice alive, and both signal paths end and steal the very same voices.
 */
public final class Voice {
    /** 120 dB below the hardest pluck. */
    public static final double INAUDIBLE = 1e-6;

    /** A string is boosted to at most this many of the hardest plucks, which leaves it 13 dB of headroom. */
    private static final double BOOSTED_LEVEL = 4;

    private static final double DAMPER_SECONDS = 0.008;
    private static final double YOUNG_SECONDS = 0.05;

    /** A pick takes this long from one string of a course to the other. */
    private static final double COURSE_SECONDS = 0.004;

    /** The level of the finger noise at full {@code release_noise}, as a share of what is left of the note. */
    private static final double RELEASE_STRENGTH = 0.5;

    final LoopControl[] loops;

    /** How many of the loops are in use. */
    int loopCount;

    /** The MIDI key that started it, by which later calls find it. */
    public int key;

    /** The string that it lies on in guitar mode, counted from the lowest. */
    public int guitarString;

    /** Whether any of it has been rendered. A note that is stolen before that needs no fade. */
    boolean begun;

    private final int rateHz;
    private final SmoothedParameters parameters;
    private final LoopLayout layout;
    private final SignalPath path;
    private final PitchMotion motion;
    private final VoiceExpression expression;
    private final PitchRise rise;
    private final double damperShare;

    private Channel channel;
    private Instrument instrument;
    private StringCurves.Point point;
    private double note;
    private double harmonicSemitones;
    private boolean sounding;
    private boolean released;
    private boolean needsRetuning;
    private double bendSemitones;
    private double offsetSemitones;
    private double damperTravel;
    private double damper;
    private double level;
    private double levelFallPerTick;
    private long ticksSincePluck;

    /** The part of a rise that the tuning allpasses take. Any more is read by interpolation, as a bend is. */
    private double allpassRise;

    private boolean rising;

    /** Whether the last tick changed nothing. If the channel has not changed either, the next tick can be skipped. */
    private boolean steady;

    private int seenChangeCount;

    Voice(
            int index,
            MemoryPlan plan,
            SmoothedParameters parameters,
            SignalPath path,
            Channel channel,
            Instrument instrument) {
        this.parameters = parameters;
        this.path = path;
        this.channel = channel;
        this.instrument = instrument;
        rateHz = plan.rateHz();
        point = instrument.at(0);
        layout = new LoopLayout(parameters);
        loops = new LoopControl[plan.loops()];
        Arrays.setAll(loops, i -> new LoopControl(index * loops.length + i, rateHz));
        motion = new PitchMotion(rateHz);
        expression = new VoiceExpression(rateHz);
        rise = new PitchRise(rateHz);
        damperShare = Ramp.shareOfTick(DAMPER_SECONDS / 2, rateHz);
    }

    /** Tunes loops at rest, whose delay lines have been claimed. It sounds {@code harmonic} semitones higher. */
    void start(Channel newChannel, Instrument newInstrument, double newNote, double harmonic) {
        channel = newChannel;
        instrument = newInstrument;
        note = newNote;
        harmonicSemitones = harmonic;
        point = instrument.at(note);
        sounding = true;
        begun = false;
        needsRetuning = false;
        bendSemitones = channel.bendSemitones;
        offsetSemitones = bendSemitones;
        damper = 0;
        level = 0;
        expression.jump(channel);
        layout.arrange(loops, loopCount, note, point);
        aimTuning();
        rise.clear();
        allpassRise = Math.min(parameters.target(Parameter.PITCH_RISE) / 100, loops[0].tuning.mostRise());
        for (int s = 0; s < loopCount; s++) {
            loops[s].start(layout.stiffness(point), expression.gain(), allpassRise);
            path.clearString(loops[s].index, loops[s].string);
        }
        motion.start(bendSemitones, rateHz / loops[0].tuning.periodSamples());
    }

    /** Adds a pluck to whatever the string is doing, and lifts the damper. */
    public void pluck(Pick pick, int velocity, double weight) {
        double strength = weight * Pick.strength(velocity);
        pick.strike(velocity, weight);
        excite(pick, strength, layout.isCourse() ? (int) (COURSE_SECONDS * rateHz) : 0);
        rise.pluck(parameters.target(Parameter.PITCH_RISE) / 100 * strength * strength);
        rising = true;
        steady = false;
        needsRetuning |= damper != 0;
        released = false;
        damperTravel = 0;
        damper = 0;
        ticksSincePluck = 0;
    }

    private void excite(Pick pick, double strength, int secondWaitFrames) {
        level = Math.min(level + strength, Formats.SAMPLE_LIMIT);
        for (int s = 0; s < loopCount; s++) {
            StringCoefficients string = loops[s].string;
            pick.shape(loops[s], instrument, note + harmonicSemitones, s * secondWaitFrames);
            int lowered = string.boostBits - Formats.boostFor(level, BOOSTED_LEVEL, string.boostBits);
            if (lowered > 0) {
                string.boostBits -= lowered;
                path.lowerBoost(loops[s].index, string, lowered);
            }
        }
    }

    /** Moves to another note without a new string, if the delay lines reach that far. */
    public boolean fret(double newNote, double seconds) {
        double lowestHz = RealTimeMath.hertz(newNote + harmonicSemitones + Math.min(0, bendSemitones) - 0.5);
        if (rateHz / lowestHz + StringTuning.GUARD_SAMPLES > loops[0].string.lineLength
                || !loops[0].tuning.reaches(RealTimeMath.hertz(newNote + harmonicSemitones + 2))) {
            return false;
        }
        motion.slide(newNote - note, seconds);
        steady = false;
        return true;
    }

    public void release(Pick pick) {
        double strength = RELEASE_STRENGTH * parameters.target(Parameter.RELEASE_NOISE) * Math.min(1, level);
        if (!released && strength > 0 && !loops[0].string.isBeingPlucked()) {
            pick.dampWithFinger(strength);
            excite(pick, strength, 0);
        }
        released = true;
        steady = false;
    }

    void stop() {
        sounding = false;
    }

    /** Sets the ramps for the next control tick, and tells whether the note is still to be heard. */
    boolean tick(boolean lossesMoved) {
        boolean plucking = loops[0].string.isBeingPlucked();
        ticksSincePluck++;
        double bentRise = rising ? applyRise() : 0;
        if (steady
                && !lossesMoved
                && seenChangeCount == channel.changeCount
                && level * levelFallPerTick > 2 * INAUDIBLE) {
            level *= plucking ? 1 : levelFallPerTick;
            return true;
        }
        if (!plucking && level <= INAUDIBLE && loops[0].string.outputGainQ28.end() == 0) {
            return false;
        }
        follow(lossesMoved, plucking, bentRise);
        return true;
    }

    /** Moves the tuning allpasses with the pitch rise, and returns the semitones that they cannot take. */
    private double applyRise() {
        rising = !rise.staysWithin(0);
        double semitones = rise.tick();
        double taken = semitones < allpassRise ? semitones : allpassRise;
        for (int s = 0; s < loopCount; s++) {
            loops[s].applyRise(taken);
        }
        return semitones - taken;
    }

    private void follow(boolean lossesMoved, boolean plucking, double bentRise) {

        // Under MPE a released note's channel may go to the next note at once, whose movements are not this one's.
        boolean detached = released && channel.perNote;
        bendSemitones = detached ? bendSemitones : channel.bendSemitones;
        double offset = motion.tick(
                bendSemitones + bentRise,
                channel.vibrato * parameters.value(Parameter.VIBRATO_DEPTH) / 100,
                parameters.value(Parameter.VIBRATO_RATE));
        damperTravel = RealTimeMath.approach(damperTravel, released ? 1 : 0, damperShare);
        double pressure = RealTimeMath.approach(damper, damperTravel, damperShare);
        boolean retune = expression.follow(channel, detached)
                || needsRetuning
                || lossesMoved
                || offset != offsetSemitones
                || pressure != damper;
        if (retune) {
            offsetSemitones = offset;
            damper = pressure;
            needsRetuning = false;
            aimTuning();
        }
        level *= plucking ? 1 : levelFallPerTick;
        int gainQ28 = Formats.q28(expression.gain() * RealTimeMath.clamp(level / INAUDIBLE - 1, 0, 1));
        steady = !retune
                && channel.vibrato == 0
                && rise.staysWithin(allpassRise)
                && gainQ28 == loops[0].string.outputGainQ28.end();
        seenChangeCount = channel.changeCount;
        for (int s = 0; s < loopCount; s++) {
            if (retune) {
                needsRetuning |= !loops[s].follow();
            } else {
                loops[s].hold();
            }
            loops[s].string.outputGainQ28.aim(gainQ28);
        }
    }

    private void aimTuning() {
        double slowest = Double.MAX_VALUE;
        for (int s = 0; s < loopCount; s++) {
            layout.aim(loops[s], note + harmonicSemitones + offsetSemitones, point, instrument, expression, damper);
            slowest = Math.min(slowest, loops[s].tuning.decayPerSample());
        }
        levelFallPerTick = StrictMath.exp(-slowest * Ramp.TICK_FRAMES);
    }

    /**
     * How bad it would be to steal this voice: least for a released note, most for a chord that has just been struck.
     */
    public double stealCost() {
        double seconds = (double) ticksSincePluck * Ramp.TICK_FRAMES / rateHz;
        double heard = level * (expression.gain() + INAUDIBLE);
        if (released) {
            return heard / 16;
        }
        return seconds < YOUNG_SECONDS ? 1e3 * (1 - seconds) + level : heard;
    }

    /** An upper estimate of the string's amplitude, with the hardest single pluck at 1. */
    double level() {
        return level;
    }

    public double note() {
        return note;
    }

    boolean isSounding() {
        return sounding;
    }

    public boolean isHeld() {
        return sounding && !released;
    }

    public boolean isOn(Channel other) {
        return sounding && channel == other;
    }

    public boolean plays(Channel other, int otherKey) {
        return isOn(other) && key == otherKey;
    }

    /** Whether plucking it again gives what a new voice would. */
    public boolean suits(Instrument other, double otherNote, double harmonic) {
        return instrument == other
                && note == otherNote
                && harmonicSemitones == harmonic
                && !(released && channel.perNote);
    }
}
