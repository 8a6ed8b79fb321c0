package pluckbox.dsp.internal.output;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.BodyFilterState;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.OutputEffect;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.WoodCoefficients;
import pluckbox.dsp.internal.signal.WoodState;
import pluckbox.dsp.internal.voice.Instrument;
import pluckbox.dsp.internal.voice.Pick;
import pluckbox.dsp.internal.voice.Voice;

/**
 * Sets the coefficients of the output stage, and stops the stage once its estimated level is inaudible. At rest the output
 * is exactly zero and costs nothing.
 */
public final class OutputControl {
    private static final double DC_CORNER_HZ = 5;
    private static final double LIMITER_ATTACK_SECONDS = 0.0005;
    private static final double LIMITER_RELEASE_SECONDS = 0.25;

    /** The side signal's gain at full width. */
    private static final double WIDEST = 0.7;

    /** The sum is boosted to at most three of the hardest plucks, which leaves 28 dB for gain and resonance. */
    private static final double BOOSTED_LEVEL = 3;

    /** In nepers a second: 60 dB in 23 ms. */
    private static final double CHOKE_RATE = 300;

    private static final double CHOKE_SECONDS = 0.005;
    private static final double GLIDE_SECONDS = 0.01;

    private final int rateHz;
    private final SmoothedParameters parameters;
    private final SignalPath path;
    private final OutputCoefficients output = new OutputCoefficients();
    private final GlidingMode[] gliding = new GlidingMode[Body.MAX_MODES];
    private final BodyFilterCrossfade bodyFilters = new BodyFilterCrossfade(output);
    private final double glideShare;
    private final double chokeShare;
    private @Nullable WoodControl wood;
    private @Nullable Instrument instrument;
    private boolean atRest = true;
    private boolean muted;
    private boolean stale;
    private boolean unboosted;
    private int boostBits;

    /** From 0 to 1: how firmly the body is muted. */
    private double choke;

    /** An upper estimate of what still rings here, on the scale of {@link Voice#level}. */
    private double tail;

    private double tailFallPerTick;

    public OutputControl(int rateHz, SmoothedParameters parameters, SignalPath path, List<OutputEffect> effects) {
        output.effects = effects.toArray(OutputEffect[]::new);
        this.rateHz = rateHz;
        this.parameters = parameters;
        this.path = path;
        Arrays.setAll(gliding, i -> new GlidingMode());
        glideShare = Ramp.shareOfTick(GLIDE_SECONDS, rateHz);
        chokeShare = Ramp.shareOfTick(CHOKE_SECONDS, rateHz);
        output.limiterReleaseQ30 = Formats.q30(1 / (LIMITER_RELEASE_SECONDS * rateHz));
        output.limiterAttackQ22 = (int) ((1 << OutputCoefficients.ATTACK_BITS) / (LIMITER_ATTACK_SECONDS * rateHz));
    }

    /** Builds the shared wood. Without this call, {@link #strike} does nothing. */
    public void addWood() {
        WoodState state = path.newWood(new WoodCoefficients(rateHz));
        output.wood = state;
        wood = new WoodControl(parameters, state);
    }

    public void setBody(Instrument newInstrument, BodyFilterState bodyFilter) {
        bodyFilters.request(bodyFilter);
        instrument = newInstrument;
        stale = true;
    }

    public boolean isAtRest() {
        return atRest;
    }

    /** The input's level is not known ahead, so the sum has no boost while there is one. */
    public void setUnboosted(boolean isUnboosted) {
        unboosted = isUnboosted;
        if (unboosted) {
            setBoost(0);
        }
    }

    private void setBoost(int bits) {
        if (bits != boostBits) {
            boostBits = bits;
            path.setOutputBoost(output, boostBits);
        }
    }

    /** Called before each pluck. */
    public void wake(int velocity) {
        wakeAtLevel(Pick.strength(velocity));
    }

    public void wakeAtLevel(double level) {
        if (atRest) {
            parameters.settle();
        }
        tail += level;
        setBoost(Formats.boostFor(tail, BOOSTED_LEVEL, atRest && !unboosted ? Formats.MOST_BOOST_BITS : boostBits));
        if (atRest) {
            output.resonatorCount = 0;
            glide(1);
            output.volumeQ28.jump(volumeQ28());
            bodyFilters.jump();

            output.widthQ28.jump(widthQ28());
            for (OutputEffect effect : output.effects) {
                effect.jump();
            }
        }
        if (atRest || muted) {
            muted = false;
            choke = 0;
            atRest = false;
            tune();
        }
    }

    /** Called after each pluck, with the pick that made it and the gain of its channel. */
    public void strike(Pick pick, double note, double gain) {
        if (wood != null && instrument != null) {
            wood.strike(instrument, pick, note, gain);
        }
    }

    /** Damps the resonators and the wood quickly, until the next pluck. */
    public void mute() {
        muted = true;
    }

    public void render(int phase, int[] stereo, int firstFrame, int frames) {
        if (!atRest) {
            if (wood != null && wood.beginRun()) {
                setBoost(Formats.boostFor(wood.level(), WoodControl.MOST_LEVEL, boostBits));
            }
            path.finish(output, phase, stereo, firstFrame, frames);
            if (wood != null) {
                wood.endRun();
            }
            return;
        }
        for (int i = 2 * firstFrame; i < 2 * (firstFrame + frames); i++) {
            stereo[i] = 0;
        }
    }

    public void tick(double stringLevel, boolean parametersMoved) {
        for (OutputEffect effect : output.effects) {
            effect.tick(!atRest);
        }
        if (atRest) {
            return;
        }
        if (muted) {
            choke = RealTimeMath.approach(choke, 1, chokeShare);
        }
        boolean moving = stale || parametersMoved;
        if (moving) {
            glide(glideShare);
        }
        if (bodyFilters.tick() || moving || muted) {
            tune();
        }
        output.volumeQ28.aim(parametersMoved ? volumeQ28() : output.volumeQ28.end());
        output.widthQ28.aim(widthQ28());
        double fall = tailFallPerTick;
        for (OutputEffect effect : output.effects) {
            if (effect.isOn()) {
                fall = Math.max(fall, StrictMath.exp(-effect.decayRate() * Ramp.TICK_FRAMES / rateHz));
            }
        }
        tail = Math.max(tail * fall, stringLevel);
        if (wood != null) {
            wood.tick();
        }
        if (stringLevel == 0 && tail < Voice.INAUDIBLE && (wood == null || !wood.isRinging())) {
            rest();
        }
    }

    /** Stops at once; for when nothing rings, or nothing of it is heard. */
    public void rest() {
        if (!atRest) {
            path.clearOutput();
            if (wood != null) {
                wood.stop();
            }
            tail = 0;
            atRest = true;
        }
    }

    /** Moves the resonators towards the body's modes. Any that this body lacks lose their input, and ring out. */
    private void glide(double share) {
        Mode[] first = (instrument == null ? Body.NONE : instrument.body).modes();
        Mode[] second = (instrument == null ? Body.NONE : instrument.morph).modes();
        for (; output.resonatorCount < Math.max(first.length, second.length); output.resonatorCount++) {
            gliding[output.resonatorCount].clear();
        }
        stale = false;
        for (int i = 0; i < output.resonatorCount; i++) {
            stale |= gliding[i].approach(
                    i < first.length ? first[i] : null,
                    i < second.length ? second[i] : null,
                    parameters.value(Parameter.BODY),
                    share);
        }
    }

    private void tune() {
        double chokeRate = choke * CHOKE_RATE;
        double chokeRadius = StrictMath.exp(-chokeRate / rateHz);
        double dcRate = 2 * Math.PI * DC_CORNER_HZ;
        double shift = RealTimeMath.exp2(parameters.value(Parameter.AIR_TUNE) / 12);
        double damping = parameters.value(Parameter.AIR_DAMPING);
        double bodyFilterRate = output.bodyFilter == null
                ? CHOKE_RATE
                : output.bodyFilter.coefficients().tune(shift, damping);
        double slowestRate = dcRate;
        for (int i = 0; i < output.resonatorCount; i++) {
            double hz = gliding[i].hz;
            double bandwidthHz = gliding[i].bandwidthHz;
            if (i == 0) {
                hz = Math.max(Mode.MIN_HZ, hz * shift);
                bandwidthHz = Math.max(hz / Mode.MAX_Q, bandwidthHz * damping);
            }
            output.resonators[i].tune(hz, bandwidthHz, gliding[i].isolationHz, rateHz);
            output.resonators[i].choke(chokeRadius);
            slowestRate = Math.min(slowestRate, Math.PI * bandwidthHz);
        }

        if (wood != null && wood.isRinging() && instrument != null) {
            stale |= wood.tune(instrument, glideShare, chokeRate);
        }

        double dcPole = StrictMath.exp(-dcRate / rateHz);
        output.dcPoleQ30 = Formats.q30(Math.min(dcPole, chokeRadius));
        output.dcFeedQ30 = Formats.q30(1) - Formats.q30(dcPole);
        // Muting does not damp the body filter, so its own decay rate still bounds the tail.
        tailFallPerTick =
                StrictMath.exp(-Math.min(bodyFilterRate, Math.max(slowestRate, chokeRate)) * Ramp.TICK_FRAMES / rateHz);
    }

    private int volumeQ28() {
        return Formats.q28(RealTimeMath.gainOfDecibels(parameters.value(Parameter.VOLUME)));
    }

    private int widthQ28() {
        return Formats.q28(WIDEST * parameters.value(Parameter.WIDTH));
    }
}
