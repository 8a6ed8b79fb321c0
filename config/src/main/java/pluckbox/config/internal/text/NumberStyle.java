package pluckbox.config.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import pluckbox.config.BadInputException;

/** Which of point and comma is the decimal mark in a table. The whole table decides, since 1,250 alone cannot. */
final class NumberStyle {
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern UNIT = Pattern.compile("(?i)\\s*(k?hz|k|dbfs|db|deg|\u00b0)$");
    private static final Pattern DIGITS = Pattern.compile("[-+]?[.,]?\\d[\\d.,]{0,60}([eE][-+]?\\d{1,3})?");

    private final boolean commaIsDecimal;
    private final boolean pointIsDecimal;

    NumberStyle(List<String> cells) {
        List<String> telling = cells.stream()
                .filter(NumberStyle::isNumber)
                .map(NumberStyle::bare)
                .filter(cell -> !MAYBE_THOUSANDS.matcher(cell).matches())
                .toList();
        commaIsDecimal = telling.stream().anyMatch(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.'));
        pointIsDecimal = telling.stream().anyMatch(cell -> cell.lastIndexOf('.') > cell.lastIndexOf(','));
    }

    static boolean isNumber(String cell) {
        return cell.length() < 100 && DIGITS.matcher(bare(cell)).matches();
    }

    /** Without its unit, and without spaces or apostrophes between thousands. */
    private static String bare(String cell) {
        return UNIT.matcher(cell.replaceAll("[\u2212\u2013]", "-"))
                .replaceFirst("")
                .replaceAll("(?<=\\d)[ '\u2019](?=\\d{3}(\\D|$))", "");
    }

    double parse(String cell) {
        if (!isNumber(cell)) {
            throw new BadInputException("'" + cell + "' is not a number; mend it, or start the line with #");
        }
        String bare = bare(cell);
        int last = Math.max(bare.lastIndexOf(','), bare.lastIndexOf('.'));
        boolean comma = bare.lastIndexOf(',') > bare.lastIndexOf('.');
        boolean unsure = MAYBE_THOUSANDS.matcher(bare).matches();
        if (unsure && commaIsDecimal == pointIsDecimal && (comma || commaIsDecimal)) {
            throw new BadInputException("'" + cell
                    + "' may have a decimal or a thousands mark; write decimals with a point, and no thousands mark");
        }
        boolean thousands = unsure && (comma ? pointIsDecimal : commaIsDecimal);
        String plain = last < 0 || thousands
                ? bare.replaceAll("[.,]", "")
                : bare.substring(0, last).replace(comma ? "." : ",", "") + "." + bare.substring(last + 1);
        return Numbers.parse("each cell", plain) * (cell.matches("(?i).*k(hz)?") ? 1_000 : 1);
    }
}
