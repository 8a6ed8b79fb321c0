package pluckbox.dsp.internal.effect;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.control.Fade;
import pluckbox.dsp.internal.control.Metronome;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.parameter.PhaserKind;
import pluckbox.dsp.internal.signal.Ramp;

/** Sets the phaser's coefficients on each tick. It fades out and in again around a change of its kind or stages. */
public final class PhaserSweep {

    private static final PhaserKind[] KINDS = PhaserKind.values();
    private static final double FADE_SECONDS = 0.01;

    /**
     * The time constant with which a stopped sweep returns to its lowest frequency, and a running one locks to the
     * beat.
     */
    private static final double SETTLE_SECONDS = 0.1;

    /** Shares of the sample rate. Frequencies above the first are compressed so that they never reach the second. */
    private static final double HIGHEST_EXACT = 0.4;

    private static final double HIGHEST = 0.48;
    private static final double NARROWEST_HZ = 10;

    /** Traunmueller's critical-band rate is 26.81 f / (1960 + f), less a constant. */
    private static final double BARK_SPAN = 26.81;

    private static final double BARK_KNEE_HZ = 1_960;

    private final PhaserCoefficients coefficients;
    private final int rateHz;
    private final SmoothedParameters parameters;
    private final Metronome metronome;
    private final Fade presence;
    private final double settleShare;
    private PhaserKind kind = PhaserKind.CLASSIC;
    private int stages;
    private double turns;
    private double swing;
    private double narrowestHz;

    PhaserSweep(EffectContext context, PhaserCoefficients coefficients) {
        this.coefficients = coefficients;
        rateHz = context.rateHz();
        parameters = context.parameters();
        metronome = context.metronome();
        presence = new Fade(FADE_SECONDS, rateHz);
        settleShare = Ramp.shareOfTick(SETTLE_SECONDS, rateHz);
    }

    /** For an output at rest: takes the parameters at once. */
    void jump() {
        presence.jump(isWanted());
        swing = isMoving() ? 1 : 0;
        restart();
    }

    /** The sweep goes on in silence, so that it keeps time. Tells whether the filters must be cleared. */
    boolean tick(boolean heard) {
        if (!coefficients.on && !isWanted()) {
            return false;
        }
        advanceSweep();
        if (!heard) {
            return false;
        }
        boolean restarting = presence.isShut();
        if (restarting) {
            restart();
        }
        presence.tick(isWanted() && kind == wantedKind() && stages == wantedStages());
        aim(false);
        return restarting;
    }

    private void restart() {
        coefficients.on = isWanted();
        if (coefficients.on) {
            kind = wantedKind();
            stages = wantedStages();
            coefficients.secondOrder = kind != PhaserKind.CLASSIC;
            coefficients.stages = coefficients.secondOrder ? stages / 2 * 2 : stages;
            aim(true);
        }
    }

    private boolean isWanted() {
        return parameters.target(Parameter.PHASER_DEPTH) > 0 || parameters.value(Parameter.PHASER_DEPTH) > 0;
    }

    private boolean isMoving() {
        return parameters.target(Parameter.PHASER_RATE) > 0;
    }

    private PhaserKind wantedKind() {
        return KINDS[parameters.whole(Parameter.PHASER_KIND)];
    }

    private int wantedStages() {
        return parameters.whole(Parameter.PHASER_STAGES);
    }

    private void advanceSweep() {
        int beats = parameters.whole(Parameter.PHASER_BEATS);
        double hz = beats == 0 ? parameters.value(Parameter.PHASER_RATE) : metronome.beatsPerSecond() / beats;
        turns += hz * Ramp.TICK_FRAMES / rateHz;
        if (beats > 0) {
            double behind = metronome.pulses() / (Metronome.PULSES_PER_BEAT * beats) - turns;
            turns += settleShare * (behind - Math.rint(behind));
        }
        turns -= Math.floor(turns);
        swing = RealTimeMath.approach(swing, isMoving() ? 1 : 0, settleShare);
    }

    /** The output is (x + depth allpass(x)) / (1 + depth); a chain of notches stands for (1 + allpass) / 2. */
    private void aim(boolean atOnce) {
        double depth = presence.gain() * parameters.value(Parameter.PHASER_DEPTH);
        double feedback = parameters.value(Parameter.PHASER_FEEDBACK);
        double wet = (coefficients.secondOrder ? 2 : 1) * depth / (1 + depth);
        coefficients.dryQ30.move(Formats.q30(1 - wet), atOnce);
        // Feedback would otherwise raise the mean power by 1 / (1 - feedback^2).
        coefficients.wetQ30.move(Formats.q30(wet * Math.sqrt(1 - feedback * feedback)), atOnce);
        coefficients.feedbackQ30.move(Formats.q30(feedback), atOnce);
        narrowestHz = Double.MAX_VALUE;
        for (int side = 0; side < PhaserCoefficients.SIDES; side++) {
            double angle = Math.PI * (2 * turns + side * parameters.value(Parameter.PHASER_SPREAD));
            double octaves = swing * parameters.value(Parameter.PHASER_SWEEP) * (1 - RealTimeMath.cos(angle)) / 2;
            double lowestHz = parameters.value(Parameter.PHASER_FREQ) * RealTimeMath.exp2(octaves);
            int first = side * PhaserCoefficients.MOST_STAGES;
            for (int stage = 0; stage < coefficients.stages; stage += coefficients.secondOrder ? 2 : 1) {
                if (coefficients.secondOrder) {
                    aimNotch(first + stage, lowestHz, stage / 2, atOnce);
                } else {
                    aimBreak(first + stage, lowestHz * (1 << stage), atOnce);
                }
            }
        }
    }

    /** The bilinear transform, prewarped, gives (tan - 1) / (tan + 1) of half the angle. */
    private void aimBreak(int index, double hz, boolean atOnce) {
        double angle = angleOf(hz);
        coefficients.turn(index, -RealTimeMath.cos(angle) / (1 + RealTimeMath.sin(angle)), atOnce);
        narrowestHz = Math.min(narrowestHz, hz);
    }

    /** The outer stage sets the width between the half-power points, and the inner one the frequency. */
    private void aimNotch(int index, double lowestHz, int number, boolean atOnce) {
        double distance = number * parameters.value(Parameter.PHASER_SPACING);
        double hz = lowestHz * RealTimeMath.exp2(distance);
        double unitHz = hz;
        if (kind == PhaserKind.BARK) {
            double bark = Math.min(BARK_SPAN - 1, BARK_SPAN * lowestHz / (BARK_KNEE_HZ + lowestHz) + distance);
            hz = BARK_KNEE_HZ * bark / (BARK_SPAN - bark);
            unitHz = (BARK_KNEE_HZ + hz) * (BARK_KNEE_HZ + hz) / (BARK_SPAN * BARK_KNEE_HZ);
        }
        // A notch that leaves the top of the band narrows, so that it does not take the treble with it.
        double room = Math.min(1, HIGHEST_EXACT * rateHz / hz);
        double widthHz = Math.max(NARROWEST_HZ, room * room * room * unitHz * parameters.value(Parameter.PHASER_WIDTH));
        double width = angleOf(widthHz);
        coefficients.turn(index, RealTimeMath.cos(width) / (1 + RealTimeMath.sin(width)), atOnce);
        coefficients.turn(index + 1, -RealTimeMath.cos(angleOf(hz)), atOnce);
        narrowestHz = Math.min(narrowestHz, Math.min(hz, widthHz));
    }

    private double angleOf(double hz) {
        double over = hz / rateHz - HIGHEST_EXACT;
        double room = HIGHEST - HIGHEST_EXACT;
        return 2 * Math.PI * (HIGHEST_EXACT + (over <= 0 ? over : room * over / (room + over)));
    }

    /** A low estimate of how fast it rings out, in nepers a second. */
    double decayRate() {
        double feedback = Math.abs(parameters.value(Parameter.PHASER_FEEDBACK));
        return Math.PI / 2 * narrowestHz * (coefficients.secondOrder ? 1 / (1 + feedback) : 1 - feedback);
    }
}
