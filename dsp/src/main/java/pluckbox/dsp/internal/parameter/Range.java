package pluckbox.dsp.internal.parameter;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A parameter's limits, default and taper. */
public record Range(double min, double max, double initial, Taper taper, List<String> choices) {
    /** How a knob's travel is spread over the range. */
    public enum Taper {
        LINEAR,
        LOG,
        /** Fine near the lower end like {@link #LOG}, but able to reach zero. */
        CUBIC,
        STEPS
    }

    public static Range linear(double min, double max, double initial) {
        return new Range(min, max, initial, Taper.LINEAR, List.of());
    }

    public static Range logarithmic(double min, double max, double initial) {
        return new Range(min, max, initial, Taper.LOG, List.of());
    }

    public static Range cubic(double max, double initial) {
        return new Range(0, max, initial, Taper.CUBIC, List.of());
    }

    public static Range whole(int min, int max, int initial) {
        return new Range(min, max, initial, Taper.STEPS, List.of());
    }

    /** Off at 0, which is the default, and on at 1. */
    public static Range toggle() {
        return whole(0, 1, 0);
    }

    /** Named values, counted from 0. */
    public static Range choice(String... names) {
        return new Range(0, names.length - 1, 0, Taper.STEPS, List.of(names));
    }

    /** An enum's constants, in lower case and with hyphens. */
    public static Range choice(Enum<?>[] constants) {
        return choice(Arrays.stream(constants).map(Range::nameOf).toArray(String[]::new));
    }

    /** A constant as users write it. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isWhole() {
        return taper == Taper.STEPS;
    }

    public boolean isToggle() {
        return isWhole() && min == 0 && max == 1 && choices.isEmpty();
    }

    /** The value with a knob at {@code position}, from 0 to 1; both ends are met exactly. */
    public double at(double position) {
        if (position >= 1) {
            return max;
        }
        return switch (taper) {
            case LINEAR -> min + position * (max - min);
            case LOG -> min * StrictMath.exp(position * StrictMath.log(max / min));
            case CUBIC -> position * position * position * max;
            case STEPS -> min + Math.floor(position * (max - min + 1));
        };
    }

    /** Where a knob stands for a value; steps are spread from one end to the other. */
    public double positionOf(double value) {
        return switch (taper) {
            case LINEAR, STEPS -> (value - min) / (max - min);
            case LOG -> StrictMath.log(value / min) / StrictMath.log(max / min);
            case CUBIC -> StrictMath.cbrt(value / max);
        };
    }
}
