package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.signal.Ramp;

/** How firmly a string is damped, from 0 to 1. It moves through two smoothers, so that it starts with zero slope. */
final class Damper {
    private static final double SECONDS = 0.008;

    /** It lands once it is this near, since each step costs a solving of the loops. */
    private static final double LANDED = 0.002;

    double depth;
    double goal;

    private final double share;
    private double halfway;

    Damper(int rateHz) {
        share = Ramp.shareOfTick(SECONDS / 2, rateHz);
    }

    void lift() {
        depth = 0;
        goal = 0;
        halfway = 0;
    }

    /** Takes a tick's step, and tells whether it moved. */
    boolean tick() {
        if (depth == goal) {
            return false;
        }
        halfway += (goal - halfway) * share;
        depth = Math.abs(goal - depth) < LANDED ? goal : depth + (halfway - depth) * share;
        return true;
    }
}
