package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.Ramp;

/** A voice's bend, slide and vibrato. */
final class PitchMotion {
    private static final double FASTEST_GLIDE_SECONDS = 0.003;

    private final int rateHz;

    private double share;
    private double halfway;
    private double bendSemitones;
    private double depthSemitones;
    private double vibratoAngle;

    /** How far the fretting hand has moved from the note that was plucked, and where it is going. */
    private double fretSemitones;

    private double fretGoal;
    private double fretStep;

    PitchMotion(int rateHz) {
        this.rateHz = rateHz;
    }

    /**
     * Starts at a bend. Low strings glide more slowly, since a glide much shorter than a period would distort the
     * wave.
     */
    void start(double bend, double hz) {
        share = Ramp.shareOfTick(Math.max(FASTEST_GLIDE_SECONDS, 0.5 / hz), rateHz);
        halfway = bend;
        bendSemitones = bend;
        depthSemitones = 0;
        vibratoAngle = 0;
        fretSemitones = 0;
        fretGoal = 0;
    }

    void slide(double semitones, double seconds) {
        fretGoal = semitones;
        fretStep = Math.abs(semitones - fretSemitones) / Math.max(1, seconds * rateHz / Ramp.TICK_FRAMES);
    }

    /** Takes a control tick's step, and returns the offset from the note in semitones. */
    double tick(double bend, double vibratoSemitones, double vibratoHz) {
        fretSemitones = RealTimeMath.clamp(fretGoal, fretSemitones - fretStep, fretSemitones + fretStep);

        halfway = RealTimeMath.approach(halfway, bend + fretSemitones, share);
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
