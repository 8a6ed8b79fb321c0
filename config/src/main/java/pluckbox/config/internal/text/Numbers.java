package pluckbox.config.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;

/** Reads, checks and prints numbers the same way under every locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private Numbers() {}

    private static boolean isNumber(String text) {
        return text.length() <= 64 && DECIMAL.matcher(text).matches();
    }

    public static double parse(String name, String text) {
        String plain = text.strip().replace('\u2212', '-');
        if (!isNumber(plain) || Double.isInfinite(Double.parseDouble(plain))) {
            String mend = plain.contains(",") ? "; write decimals with a point, and no thousands mark" : "";
            throw new BadInputException(name + " must be a number, not '" + text + "'" + mend);
        }
        return Double.parseDouble(plain);
    }

    public static double within(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new BadInputException(name + " must be from " + format(min) + " to " + format(max) + ", not "
                    + (Double.isFinite(value) && Math.abs(value) < 1e15 ? exact(value) : String.valueOf(value)));
        }
        return value;
    }

    public static int wholeWithin(String name, double value, int min, int max) {
        if (within(name, value, min, max) != Math.rint(value)) {
            throw new BadInputException(name + " must be a whole number, not " + exact(value));
        }
        return (int) value;
    }

    /** Parses an option as a whole number, or returns {@code fallback} if the option was not given. */
    public static int wholeOr(String name, @Nullable String text, int min, int max, int fallback) {
        return text == null ? fallback : wholeWithin(name, parse(name, text), min, max);
    }

    public static double numberOr(String name, @Nullable String text, double min, double max, double fallback) {
        return text == null ? fallback : within(name, parse(name, text), min, max);
    }

    /** At most six significant digits, with no exponent and no needless zeros. */
    public static String format(double value) {
        return exact(BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue());
    }

    /** A TOML list, with each number rounded to some significant digits. */
    public static String list(int digits, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> exact(
                        BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** Prints enough digits to parse back to the same double. */
    public static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
