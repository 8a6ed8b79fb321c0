package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.signal.RealTimeMath;

/** Each parameter's target, and its value on the way there. */
public final class SmoothedParameters {
    private static final Parameter[] ALL = Parameter.values();

    private final double[] targets = new double[ALL.length];
    private final double[] values = new double[ALL.length];
    private final double[] shares = new double[ALL.length];
    private boolean moving;

    public SmoothedParameters(int rateHz) {
        for (Parameter parameter : ALL) {
            shares[parameter.ordinal()] = RealTimeMath.shareOfTick(parameter.smoothingMillis() / 1e3, rateHz);
        }
    }

    public void set(Parameter parameter, double value) {
        targets[parameter.ordinal()] = RealTimeMath.clamp(value, parameter.min(), parameter.max());
        moving = true;
    }

    /** The reference pitch is the player's, not the patch's. */
    public void setAll(Patch patch) {
        for (Parameter parameter : ALL) {
            if (parameter != Parameter.TUNING) {
                set(parameter, patch.get(parameter));
            }
        }
    }

    public double target(Parameter parameter) {
        return targets[parameter.ordinal()];
    }

    double value(Parameter parameter) {
        return values[parameter.ordinal()];
    }

    /** Skips the smoothing, for when nothing sounds. */
    public void settle() {
        for (int i = 0; i < ALL.length; i++) {
            values[i] = targets[i];
        }
    }

    /** Takes one step, and tells whether any value changed. */
    public boolean tick() {
        if (!moving) {
            return false;
        }
        moving = false;
        for (int i = 0; i < ALL.length; i++) {
            moving |= values[i] != targets[i];
            values[i] = RealTimeMath.approach(values[i], targets[i], shares[i]);
        }
        return moving;
    }
}
