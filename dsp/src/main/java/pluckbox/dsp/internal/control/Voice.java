package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.signal.Formats;
import pluckbox.dsp.internal.signal.PluckCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.RealTimeMath;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * One note's life: pluck, ring, damper, end.
 *
 * <p>Its level is worked out from its decay rate and never measured. That costs nothing per sample, no limit cycle
 * can keep a voice alive, and both signal paths end and steal the very same voices.
 */
final class Voice {
    /** 120 dB below the hardest pluck. */
    static final double INAUDIBLE = 1e-6;

    /** A string is boosted to at most this many of the hardest plucks, which leaves it 13 dB of headroom. */
    private static final double BOOSTED_LEVEL = 4;

    private static final int DECAY_PIVOT_NOTE = 52;

    /** What a partial at 4 kHz takes to fall by 60 dB at brightness 0, and the octaves that brightness adds. */
    private static final double DULLEST_SECONDS = 0.03;

    private static final double BRIGHTNESS_OCTAVES = 8;

    /** A finger takes the treble off faster than the bass. */
    private static final double DAMPED_TREBLE_FACTOR = 3;

    private static final double DAMPER_SECONDS = 0.008;
    private static final double GAIN_SECONDS = 0.008;
    private static final double YOUNG_SECONDS = 0.05;

    /** Half a sample per sample: the read point never turns back. */
    private static final long MOST_DELAY_CHANGE_Q32 = Formats.q32(Ramp.TICK_FRAMES / 2.0);

    final int index;
    final StringCoefficients string = new StringCoefficients();

    private final int rateHz;
    private final SmoothedParameters parameters;
    private final StringTuning tuning;
    private final PitchMotion motion;
    private final double damperShare;
    private final double gainShare;

    private Channel channel;
    private int key;
    private int note;
    private boolean sounding;
    private boolean released;
    private boolean stale;
    private double offsetSemitones;
    private double damperTravel;
    private double damper;
    private double gain;
    private double level;
    private double levelFallPerTick;
    private long ticksSincePluck;

    Voice(int index, int rateHz, SmoothedParameters parameters, Channel channel) {
        this.index = index;
        this.rateHz = rateHz;
        this.parameters = parameters;
        this.channel = channel;
        tuning = new StringTuning(rateHz);
        motion = new PitchMotion(rateHz);
        damperShare = RealTimeMath.shareOfTick(DAMPER_SECONDS / 2, rateHz);
        gainShare = RealTimeMath.shareOfTick(GAIN_SECONDS, rateHz);
    }

    /** Tunes a string at rest. {@code newKey} names the note in later calls; {@code newNote} is its pitch. */
    void start(Channel newChannel, int newKey, int newNote) {
        channel = newChannel;
        key = newKey;
        note = newNote;
        sounding = true;
        stale = false;
        offsetSemitones = channel.bendSemitones;
        damper = 0;
        gain = channel.gain;
        level = 0;
        string.boostBits = Formats.MOST_BOOST_BITS;
        aimTuning();
        tuning.splitDelay();
        motion.start(offsetSemitones, rateHz / tuning.periodSamples());
        string.allpassQ30 = tuning.allpassQ30();
        string.delayQ32.jump(tuning.delayQ32());
        string.lossGainQ30.jump(tuning.gainQ30());
        string.lossPoleQ30.jump(tuning.poleQ30());
        string.outputGainQ28.jump(Formats.q28(gain));
        for (PluckCoefficients pluck : string.plucks) {
            pluck.position = pluck.length;
        }
    }

    /** Adds a pluck to whatever the string is doing, and lifts the damper. */
    void pluck(Pick pick, Body body, int velocity) {
        PluckCoefficients[] plucks = string.plucks;
        PluckCoefficients older = plucks[0].remaining() <= plucks[1].remaining() ? plucks[0] : plucks[1];
        pick.shape(older, body, note, velocity, tuning.periodSamples());
        level = Math.min(level + Pick.strength(velocity), Formats.SAMPLE_LIMIT);
        string.boostBits = Formats.boostFor(level, BOOSTED_LEVEL, string.boostBits);
        stale |= damper != 0;
        released = false;
        damperTravel = 0;
        damper = 0;
        ticksSincePluck = 0;
    }

    void release() {
        released = true;
    }

    void stop() {
        sounding = false;
    }

    /** Sets the ramps for the next control tick, and tells whether the note is still to be heard. */
    boolean tick(boolean parametersMoved) {
        boolean plucking = string.isBeingPlucked();
        if (!plucking && level <= INAUDIBLE && string.outputGainQ28.end() == 0) {
            return false;
        }
        ticksSincePluck++;
        double offset = motion.tick(
                channel.bendSemitones,
                channel.vibrato * parameters.value(Parameter.VIBRATO_DEPTH) / 100,
                parameters.value(Parameter.VIBRATO_RATE));
        damperTravel = RealTimeMath.approach(damperTravel, released ? 1 : 0, damperShare);
        double pressure = RealTimeMath.approach(damper, damperTravel, damperShare);
        if (stale || parametersMoved || offset != offsetSemitones || pressure != damper) {
            offsetSemitones = offset;
            damper = pressure;
            stale = false;
            aimTuning();
            tuning.moveDelay();
            aimLoop(tuning.delayQ32(), tuning.gainQ30(), tuning.poleQ30());
        } else {
            aimLoop(string.delayQ32.end(), string.lossGainQ30.end(), string.lossPoleQ30.end());
        }
        if (!plucking) {
            level *= levelFallPerTick;
        }
        gain = RealTimeMath.approach(gain, channel.gain, gainShare);
        double lastBreath = RealTimeMath.clamp(level / INAUDIBLE - 1, 0, 1);
        string.outputGainQ28.aim(Formats.q28(gain * lastBreath));
        return true;
    }

    private void aimLoop(long delayQ32, long gainQ30, long poleQ30) {
        long from = string.delayQ32.end();
        long reached = Math.max(from - MOST_DELAY_CHANGE_Q32, Math.min(from + MOST_DELAY_CHANGE_Q32, delayQ32));
        stale = reached != delayQ32;
        string.delayQ32.aim(reached);
        string.lossGainQ30.aim(gainQ30);
        string.lossPoleQ30.aim(poleQ30);
    }

    private void aimTuning() {
        double octavesUp = (note - DECAY_PIVOT_NOTE) / 12.0;
        double decaySeconds = parameters.value(Parameter.DECAY)
                * RealTimeMath.exp2(-octavesUp * parameters.value(Parameter.DECAY_SLOPE));
        double trebleSeconds =
                DULLEST_SECONDS * RealTimeMath.exp2(BRIGHTNESS_OCTAVES * parameters.value(Parameter.BRIGHTNESS));
        double damperRate = damper / parameters.value(Parameter.RELEASE);
        tuning.aim(
                RealTimeMath.hertz(note + offsetSemitones),
                RealTimeMath.LN_1000 * (1 / decaySeconds + damperRate),
                RealTimeMath.LN_1000 * (1 / trebleSeconds + DAMPED_TREBLE_FACTOR * damperRate),
                string.lineLength);
        levelFallPerTick = StrictMath.exp(-tuning.decayPerSample() * Ramp.TICK_FRAMES);
    }

    /** How much the note would be missed: released ones least, and the notes of a chord just struck most. */
    double worth() {
        double seconds = (double) ticksSincePluck * Ramp.TICK_FRAMES / rateHz;
        if (released) {
            return level * (gain + INAUDIBLE) / 16;
        }
        return seconds < YOUNG_SECONDS ? 1e3 * (1 - seconds) + level : level * (gain + INAUDIBLE);
    }

    /** An upper estimate of the string's amplitude, with the hardest single pluck at 1. */
    double level() {
        return level;
    }

    boolean isSounding() {
        return sounding;
    }

    boolean isOn(Channel other) {
        return sounding && channel == other;
    }

    boolean plays(Channel other, int otherKey) {
        return isOn(other) && key == otherKey;
    }
}
