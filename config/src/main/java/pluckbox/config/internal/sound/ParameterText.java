package pluckbox.config.internal.sound;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;

/** Parses and prints the names and values of parameters. */
public final class ParameterText {

    private static final List<Parameter> ALL = List.of(Parameter.values());
    private static final List<String> KEYS = ALL.stream().map(Parameter::key).toList();

    private ParameterText() {}

    public static Parameter parameter(String name) {
        return ALL.get(KEYS.indexOf(Names.require("parameter", name, KEYS)));
    }

    /** Reads a value within the parameter's range; its own unit may follow it. */
    public static double value(Parameter parameter, String text) {
        List<String> choices = parameter.range().choices();
        if (!choices.isEmpty()) {
            return choices.indexOf(Names.require(parameter.key(), text, choices));
        }
        int toggle = parameter.range().isToggle() ? TomlSection.FLAGS.indexOf(Names.normal(text)) : -1;
        if (toggle >= 0) {
            return toggle % 2;
        }
        String number = text.strip();
        if (Names.normal(number).endsWith(Names.normal(parameter.unit()))) {
            number = number.substring(0, number.length() - parameter.unit().length());
        }
        String key = parameter.key();
        return parameter.range().isWhole()
                ? Numbers.wholeOr(key, number, (int) parameter.min(), (int) parameter.max(), 0)
                : Numbers.numberOr(key, number, parameter.min(), parameter.max(), 0);
    }

    /** The text that {@link #value} reads back as the same value. */
    public static String text(Parameter parameter, double value) {
        List<String> choices = parameter.range().choices();
        return choices.isEmpty() ? Numbers.exact(value) : choices.get((int) Math.round(value));
    }

    /** The value to three significant digits with its unit, short enough for a display. */
    public static String brief(Parameter parameter, double value) {
        if (parameter.range().isToggle()) {
            return TomlSection.FLAGS.get((int) Math.round(value));
        }
        double rounded = BigDecimal.valueOf(Math.rint(value * 1e3) / 1e3)
                .round(new MathContext(3))
                .doubleValue();
        return (text(parameter, rounded) + " " + parameter.unit()).strip();
    }

    /** Applies {@code NAME=VALUE}. */
    public static Patch assign(Patch patch, String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 0) {
            throw new BadInputException("'" + assignment + "' sets nothing; write NAME=VALUE, such as decay=3");
        }
        Parameter parameter = parameter(assignment.substring(0, equals));
        return patch.with(parameter, value(parameter, assignment.substring(equals + 1)));
    }
}
