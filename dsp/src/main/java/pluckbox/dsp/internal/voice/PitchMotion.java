package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.Ramp;

/** A voice's bend, slide and vibrato. */
final class PitchMotion {
    private static final double FASTEST_GLIDE_SECONDS = 0.003;

    private final int rateHz;
    private final double tickSeconds;

    private double share;
    private double halfway;
    private double bendSemitones;
    private double depthSemitones;
    private double vibratoTurns;

    /** How far the fretting hand has moved from the note that was plucked, and where it is going. */
    private double fretSemitones;

    private double fretGoal;
    private double fretStep;

    PitchMotion(int rateHz) {
        this.rateHz = rateHz;
        tickSeconds = (double) Ramp.TICK_FRAMES / rateHz;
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
        vibratoTurns = 0;
        fretSemitones = 0;
        fretGoal = 0;
    }

    void slide(double semitones, double seconds) {
        fretGoal = semitones;
        fretStep = Math.abs(semitones - fretSemitones) / Math.max(1, seconds * rateHz / Ramp.TICK_FRAMES);
    }

    /** Takes a control tick's step, and returns the offset from the note in semitones. */
    double tick(double bend, double vibratoSemitones, double vibratoHz) {
        if (fretSemitones != fretGoal) {
            fretSemitones = RealTimeMath.clamp(fretGoal, fretSemitones - fretStep, fretSemitones + fretStep);
        }

        halfway = RealTimeMath.approach(halfway, bend + fretSemitones, share);
        bendSemitones = RealTimeMath.approach(bendSemitones, halfway, share);
        depthSemitones = RealTimeMath.approach(depthSemitones, vibratoSemitones, share / 4);
        if (depthSemitones == 0) {
            vibratoTurns = 0;
            return bendSemitones;
        }
        vibratoTurns += vibratoHz * tickSeconds;
        if (vibratoTurns > 0.5) {
            vibratoTurns -= 1;
        }
        return bendSemitones + depthSemitones * sine(vibratoTurns);
    }

    /** From -0.5 to 0.5 turns, within a thousandth: a parabola for each half, and a correction of its shape. */
    private static double sine(double turns) {
        double parabola = 8 * turns * (1 - 2 * Math.abs(turns));
        return parabola * (0.776 + 0.224 * Math.abs(parabola));
    }
}
