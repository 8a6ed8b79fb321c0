package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.Ramp;

/** How sharp a string is after a hard pluck. */
final class PitchRise {
    /**
     * The rise follows the square of the amplitude, most of which is in the upper partials at first, so it falls
     * quickly.
     */
    private static final double FALL_SECONDS = 0.12;

    private static final double ONSET_SECONDS = 0.004;
    private static final double LEAST_SEMITONES = 2e-3;

    private final double fall;
    private final double share;
    private double goal;
    private double semitones;

    PitchRise(int rateHz) {
        fall = 1 - Ramp.shareOfTick(FALL_SECONDS, rateHz);
        share = Ramp.shareOfTick(ONSET_SECONDS, rateHz);
    }

    void clear() {
        goal = 0;
        semitones = 0;
    }

    void pluck(double rise) {
        goal = Math.max(goal, rise);
    }

    /** Takes a control tick's step, and returns the rise in semitones. */
    double tick() {
        goal = goal < LEAST_SEMITONES ? 0 : goal * fall;
        semitones = RealTimeMath.approach(semitones, goal, share);
        return semitones;
    }

    /** Whether it stays within this until the next pluck. */
    boolean staysWithin(double most) {
        return goal <= most && semitones <= most;
    }
}
