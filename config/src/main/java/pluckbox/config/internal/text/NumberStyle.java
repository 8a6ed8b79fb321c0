package pluckbox.config.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import pluckbox.config.BadInputException;

/** Decides whether point or comma is a table's decimal mark. All cells are consulted, since 1,250 is ambiguous. */
final class NumberStyle {
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern UNIT = Pattern.compile("(?i)\\s*(k?hz|k|dbfs|db|deg|\u00b0)$");
    private static final Pattern DIGITS = Pattern.compile("[-+]?[.,]?\\d[\\d.,]{0,60}([eE][-+]?\\d{1,3})?");

    private static final Pattern THOUSANDS_GAP = Pattern.compile("(?<=\\d)[ '\u2019](?=\\d{3}(\\D|$))");
    private static final Pattern KILO = Pattern.compile("(?i).*k(hz)?");

    private final boolean commaIsDecimal;
    private final boolean pointIsDecimal;

    NumberStyle(List<String> cells) {
        List<String> unambiguous = cells.stream()
                .filter(NumberStyle::isNumber)
                .map(NumberStyle::stripped)
                .filter(cell -> !MAYBE_THOUSANDS.matcher(cell).matches())
                .toList();
        commaIsDecimal = unambiguous.stream().anyMatch(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.'));
        pointIsDecimal = unambiguous.stream().anyMatch(cell -> cell.lastIndexOf('.') > cell.lastIndexOf(','));
    }

    static boolean isNumber(String cell) {
        return cell.length() < 100 && DIGITS.matcher(stripped(cell)).matches();
    }

    /** The cell without its unit, and without spaces or apostrophes between thousands. */
    private static String stripped(String cell) {
        String signed = cell.replace('\u2212', '-').replace('\u2013', '-');
        return THOUSANDS_GAP
                .matcher(hasUnit(signed) ? UNIT.matcher(signed).replaceFirst("") : signed)
                .replaceAll("");
    }

    static boolean hasUnit(String cell) {
        return !cell.isEmpty()
                && !Character.isDigit(cell.charAt(cell.length() - 1))
                && UNIT.matcher(cell).find();
    }

    boolean canParse(String cell) {
        try {
            parse(cell);
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }

    double parse(String cell) {
        if (!isNumber(cell)) {
            throw new BadInputException("'" + cell + "' is not a number; mend it, or start the line with #");
        }
        String stripped = stripped(cell);
        int last = Math.max(stripped.lastIndexOf(','), stripped.lastIndexOf('.'));
        boolean comma = stripped.lastIndexOf(',') > stripped.lastIndexOf('.');
        boolean ambiguous = MAYBE_THOUSANDS.matcher(stripped).matches();
        if (ambiguous && commaIsDecimal == pointIsDecimal && (comma || commaIsDecimal)) {
            throw new BadInputException("'" + cell
                    + "' may have a decimal or a thousands mark; write decimals with a point, and no thousands mark");
        }
        boolean thousands = ambiguous && (comma ? pointIsDecimal : commaIsDecimal);
        String plain = last < 0 || thousands
                ? stripped.replaceAll("[.,]", "")
                : stripped.substring(0, last).replace(comma ? "." : ",", "") + "." + stripped.substring(last + 1);
        return Numbers.parse("each cell", plain) * (KILO.matcher(cell).matches() ? 1_000 : 1);
    }
}
