package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.parameter.Range;
import pluckbox.dsp.internal.signal.Ramp;

/** Each parameter's target and smoothed value. Two one-pole smoothers in series make a change start with zero slope. */
public final class SmoothedParameters {
    private static final Parameter[] ALL = Parameter.values();

    private final double[] targets = new double[ALL.length];
    private final double[] values = new double[ALL.length];
    private final double[] halfway = new double[ALL.length];
    private final double[] shares = new double[ALL.length];
    private boolean moving;
    private boolean lossesMoved;

    public SmoothedParameters(int rateHz) {
        for (Parameter parameter : ALL) {
            shares[parameter.ordinal()] = Ramp.shareOfTick(parameter.smoothingMillis() / 2e3, rateHz);
        }
    }

    public void set(Parameter parameter, double value) {
        targets[parameter.ordinal()] = RealTimeMath.clamp(value, parameter.min(), parameter.max());
        moving = true;
    }

    /** Sets the targets to a patch's values, except for the parameters that no preset holds. */
    public void setAll(Patch patch) {
        for (Parameter parameter : ALL) {
            if (parameter.isInPresets()) {
                set(parameter, patch.get(parameter));
            }
        }
    }

    public double target(Parameter parameter) {
        return targets[parameter.ordinal()];
    }

    /** The target of a parameter that goes in steps. */
    public int whole(Parameter parameter) {
        return (int) Math.round(target(parameter));
    }

    public double value(Parameter parameter) {
        return values[parameter.ordinal()];
    }

    /** Skips the smoothing, for when nothing sounds. */
    public void settle() {
        for (int i = 0; i < ALL.length; i++) {
            halfway[i] = targets[i];
            values[i] = targets[i];
        }
    }

    /** Whether the last step changed how fast strings die. */
    public boolean haveLossesMoved() {
        return lossesMoved;
    }

    /** Takes one step, and tells whether any value changed. */
    public boolean tick() {
        lossesMoved = false;
        if (!moving) {
            return false;
        }
        moving = false;
        for (int i = 0; i < ALL.length; i++) {
            if (values[i] != targets[i] || halfway[i] != targets[i]) {
                moving = true;
                lossesMoved |= LossSettings.follows(ALL[i]);
                halfway[i] = step(i, halfway[i], targets[i]);
                values[i] = step(i, values[i], halfway[i]);
            }
        }
        return moving;
    }

    /** A parameter with a logarithmic taper moves by ratios, or a jump from its low end would be heard as a step. */
    private double step(int i, double from, double to) {
        double straight = RealTimeMath.approach(from, to, shares[i]);
        return straight == to || shares[i] == 1 || ALL[i].range().taper() != Range.Taper.LOG
                ? straight
                : from * StrictMath.exp(shares[i] * StrictMath.log(to / from));
    }
}
