package pluckbox.dsp.internal.control;

import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.RealTimeMath;

/** A voice's bend, slide, vibrato, and the rise of a hard pluck. */
final class PitchMotion {
    private static final double FASTEST_GLIDE_SECONDS = 0.003;

    /** A string is stretched by the square of its swing, which the fast upper partials make up most of at first. */
    private static final double RISE_SECONDS = 0.12;

    private static final double LEAST_RISE_SEMITONES = 5e-4;

    private final int rateHz;
    private final double riseFall;
    private double share;
    private double halfway;
    private double bendSemitones;
    private double depthSemitones;
    private double vibratoAngle;
    private double riseSemitones;

    /** How far the fretting hand has moved from the note that was plucked, and where it is going. */
    private double fretSemitones;

    private double fretGoal;
    private double fretStep;

    PitchMotion(int rateHz) {
        this.rateHz = rateHz;
        riseFall = 1 - RealTimeMath.shareOfTick(RISE_SECONDS, rateHz);
    }

    /** A glide much shorter than a period would warp only a part of the wave, so low strings glide more slowly. */
    void start(double bend, double hz) {
        share = RealTimeMath.shareOfTick(Math.max(FASTEST_GLIDE_SECONDS, 0.5 / hz), rateHz);
        halfway = bend;
        bendSemitones = bend;
        depthSemitones = 0;
        vibratoAngle = 0;
        riseSemitones = 0;
        fretSemitones = 0;
        fretGoal = 0;
    }

    void rise(double semitones) {
        riseSemitones = Math.max(riseSemitones, semitones);
    }

    void slide(double semitones, double seconds) {
        fretGoal = semitones;
        fretStep = Math.abs(semitones - fretSemitones) / Math.max(1, seconds * rateHz / Ramp.TICK_FRAMES);
    }

    /** Takes a control tick's step, and returns the offset from the note in semitones. */
    double tick(double bend, double vibratoSemitones, double vibratoHz) {
        fretSemitones = RealTimeMath.clamp(fretGoal, fretSemitones - fretStep, fretSemitones + fretStep);
        riseSemitones = riseSemitones < LEAST_RISE_SEMITONES ? 0 : riseSemitones * riseFall;
        halfway = RealTimeMath.approach(halfway, bend + fretSemitones + riseSemitones, share);
        bendSemitones = RealTimeMath.approach(bendSemitones, halfway, share);
        depthSemitones = RealTimeMath.approach(depthSemitones, vibratoSemitones, share / 4);
        if (depthSemitones == 0) {
            vibratoAngle = 0;
            return bendSemitones;
        }
        vibratoAngle += 2 * Math.PI * vibratoHz * Ramp.TICK_FRAMES / rateHz;
        if (vibratoAngle > Math.PI) {
            vibratoAngle -= 2 * Math.PI;
        }
        return bendSemitones + depthSemitones * RealTimeMath.sin(vibratoAngle);
    }
}
