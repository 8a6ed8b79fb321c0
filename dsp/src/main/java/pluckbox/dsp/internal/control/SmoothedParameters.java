package pluckbox.dsp.internal.control;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.parameter.Range;
import pluckbox.dsp.internal.signal.Ramp;

/**
 * Each parameter's chosen value, its target once the offsets of playing are added, and its smoothed value. Two one-pole
 * smoothers in series make a change start with zero slope.
 */
public final class SmoothedParameters {
    private static final Parameter[] ALL = Parameter.values();

    private final double[] chosen = new double[ALL.length];
    private final double[] offsets = new double[ALL.length];
    private final double[] targets = new double[ALL.length];
    private final double[] values = new double[ALL.length];
    private final double[] halfway = new double[ALL.length];
    private final double[] shares = new double[ALL.length];
    private @Nullable Parameter aftertouchTarget;
    private double aftertouch;
    private boolean inputPresent = true;
    private boolean moving;
    private boolean lossesMoved;

    public SmoothedParameters(int rateHz) {
        for (Parameter parameter : ALL) {
            shares[parameter.ordinal()] = Ramp.shareOfTick(parameter.smoothingMillis() / 2e3, rateHz);
        }
    }

    public void set(Parameter parameter, double value) {
        chosen[parameter.ordinal()] = RealTimeMath.clamp(value, parameter.min(), parameter.max());
        aim(parameter);
        if (parameter == Parameter.MASTER) {
            aim(Parameter.VOLUME);
        }
    }

    /** The value last set, without offsets. */
    public double chosen(Parameter parameter) {
        return chosen[parameter.ordinal()];
    }

    private void aim(Parameter parameter) {
        double value = chosen(parameter);
        double offset = offsets[parameter.ordinal()] + (parameter == aftertouchTarget ? aftertouch : 0);
        if (offset != 0) {
            // An offset is the share of the knob's way to its upper or lower end.
            double position = parameter.range().positionOf(value);
            value = parameter.range().at(position + offset * (offset > 0 ? 1 - position : position));
        }
        if (parameter == Parameter.VOLUME) {
            // The output stage has headroom for no more than the highest volume.
            value = Math.min(parameter.max(), value + chosen(Parameter.MASTER));
        } else if (parameter == Parameter.BYPASS && !inputPresent) {
            value = 0;
        }
        targets[parameter.ordinal()] = value;
        moving = true;
    }

    /** Sets the offsets, from -1 to 1, of the plucks to come. */
    public void setPickOffsets(double position, double hardness) {
        setOffset(Parameter.PICK_POSITION, position);
        setOffset(Parameter.PICK_HARDNESS, hardness);
    }

    private void setOffset(Parameter parameter, double offset) {
        if (offsets[parameter.ordinal()] != offset) {
            offsets[parameter.ordinal()] = offset;
            aim(parameter);
        }
    }

    /** Raises one parameter by an offset from 0 to 1, and lets the one before go back. */
    public void setAftertouch(@Nullable Parameter target, double amount) {
        Parameter before = aftertouchTarget;
        aftertouchTarget = target;
        aftertouch = amount;
        if (before != null && before != target) {
            aim(before);
        }
        if (target != null) {
            aim(target);
        }
    }

    public void setInputPresent(boolean present) {
        inputPresent = present;
        aim(Parameter.BYPASS);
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
