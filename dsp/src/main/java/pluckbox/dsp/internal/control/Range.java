package pluckbox.dsp.internal.control;

import java.util.List;

/** A parameter's limits, default and taper. */
public record Range(
        double min, double max, double initial, boolean isLogarithmic, boolean isWhole, List<String> choices) {
    public static Range linear(double min, double max, double initial) {
        return new Range(min, max, initial, false, false, List.of());
    }

    public static Range logarithmic(double min, double max, double initial) {
        return new Range(min, max, initial, true, false, List.of());
    }

    public static Range whole(int min, int max, int initial) {
        return new Range(min, max, initial, false, true, List.of());
    }

    /** Named values, counted from 0. */
    public static Range choice(String... names) {
        return new Range(0, names.length - 1, 0, false, true, List.of(names));
    }

    /** The value with a knob at {@code position}, from 0 to 1; both ends are met exactly. */
    public double at(double position) {
        if (position >= 1) {
            return max;
        }
        if (isWhole) {
            return min + Math.floor(position * (max - min + 1));
        }
        return isLogarithmic
                ? min * StrictMath.exp(position * StrictMath.log(max / min))
                : min + position * (max - min);
    }
}
