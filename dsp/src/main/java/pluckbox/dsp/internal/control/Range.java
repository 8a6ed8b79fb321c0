package pluckbox.dsp.internal.control;

/** A parameter's limits, default and taper. */
public record Range(double min, double max, double initial, boolean isLogarithmic) {
    public static Range linear(double min, double max, double initial) {
        return new Range(min, max, initial, false);
    }

    public static Range logarithmic(double min, double max, double initial) {
        return new Range(min, max, initial, true);
    }

    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    /** The value with a knob at {@code position}, from 0 to 1; both ends are met exactly. */
    public double at(double position) {
        if (position >= 1) {
            return max;
        }
        return isLogarithmic
                ? min * StrictMath.exp(position * StrictMath.log(max / min))
                : min + position * (max - min);
    }
}
