package pluckbox.config.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Splits one line of a table into its cells. */
final class TableCells {
    static final int MAX_LINE = 4_096;

    private static final Pattern COMMENT =
            Pattern.compile("^\\s*([*%!]|;(?![;\\s]*[-+]?\\d)).*|(^|\\s)(#(?!N/A|[A-Z/0]+[!?])|//).*");
    private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*([*%!;#]+|//)");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]{0,200}\"");
    private static final Pattern QUOTES = Pattern.compile("^[\"']|[\"']$");
    private static final Pattern MAGNITUDE_BARS = Pattern.compile("\\|[A-Z](\\(\\w+\\))?\\|");
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");
    private static final Pattern BLANK_BETWEEN_NUMBERS = Pattern.compile("\\d\\s+[-+\u2212]?\\d");
    private static final String OUTSIDE_QUOTES = "(?=([^\"]*\"[^\"]*\")*[^\"]*$)";

    /** A unit after a number, or in brackets after a title, stays with it. */
    private static final String BLANKS = "(?<!\\s)(?!(?<=\\d)\\s+(?i:k?hz|db)\\b)(?!(?<![)\\]])\\s+[(\\[])\\s+";

    private static final Map<String, Pattern> SEPARATORS = new ConcurrentHashMap<>();

    private TableCells() {}

    /** The cells before any comment. */
    static List<String> of(String line) {
        return split(
                line.length() > MAX_LINE
                        ? ""
                        : COMMENT.matcher(line).replaceFirst("").strip());
    }

    /** The cells of a line that may be a header, even if it is written as a comment. */
    static List<String> ofHeader(String line) {
        return isComment(line)
                ? split(COMMENT_MARK.matcher(line).replaceFirst("").strip())
                : of(line);
    }

    static boolean isComment(String line) {
        return line.length() <= MAX_LINE && COMMENT.matcher(line).lookingAt();
    }

    private static List<String> split(String text) {
        String bare =
                MAGNITUDE_BARS.matcher(QUOTED.matcher(text).replaceAll("x")).replaceAll("x");
        String separator;
        if (bare.contains(";") || bare.contains("\t") || bare.contains("|")) {
            separator = bare.contains(";") ? ";" : bare.contains("\t") ? "\t+" : "\\|";
        } else if (bare.contains(", ") && COMMA_IN_NUMBER.matcher(bare).find()) {
            separator = ",\\s+";
        } else {
            separator =
                    bare.contains(",") && !BLANK_BETWEEN_NUMBERS.matcher(bare).find() ? "," : BLANKS;
        }
        String pattern = text.contains("\"") && text.length() < 300 ? separator + OUTSIDE_QUOTES : separator;
        return Arrays.stream(
                        SEPARATORS.computeIfAbsent(pattern, Pattern::compile).split(text))
                .map(cell -> QUOTES.matcher(cell.strip()).replaceAll("").strip())
                .toList();
    }
}
