package pluckbox.config.internal.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rewrites the lines of exports that are not plain columns: LTspice's complex values, and GraphicEQ's single line. */
final class TableExports {
    private static final String NUMBER = "[-+]?\\d[\\d.]*(?:[eE][-+]?\\d+)?";
    private static final Pattern POLAR = Pattern.compile("\\((" + NUMBER + ")dB," + NUMBER + "[^)]{0,4}\\)");
    private static final Pattern CARTESIAN =
            Pattern.compile("(?<=\t)([-+]?\\d\\.\\d+e[-+]\\d+),([-+]?\\d\\.\\d+e[-+]\\d+)");
    private static final Pattern GRAPHIC_EQ = Pattern.compile("(?i)\\s*GraphicEQ\\s*:");
    private static final Pattern SEMICOLON = Pattern.compile(";");
    private static final Pattern LTSPICE_HEADER = Pattern.compile("\\s*Freq\\.\t.*");

    private TableExports() {}

    /** The plain rows that a line stands for. */
    static Stream<String> rows(String line) {
        Matcher equaliser = GRAPHIC_EQ.matcher(line);
        if (equaliser.lookingAt()) {
            return Stream.concat(
                    Stream.of("Hz\tGraphicEQ (dB)"), SEMICOLON.splitAsStream(line.substring(equaliser.end())));
        }
        if (line.indexOf('\t') < 0 || line.length() > TableCells.MAX_LINE) {
            return Stream.of(line);
        }
        if (LTSPICE_HEADER.matcher(line).matches()) {
            return Stream.of(line.replaceAll("\t([VI][a-z]?\\([^\t]*)", "\t$1 (dB)"));
        }
        String levels = POLAR.matcher(line).replaceAll("$1");
        return Stream.of(CARTESIAN.matcher(levels).replaceAll(pair -> decibels(pair.group(1), pair.group(2))));
    }

    private static String decibels(String real, String imaginary) {
        double magnitude = StrictMath.hypot(Double.parseDouble(real), Double.parseDouble(imaginary));
        return String.format(Locale.ROOT, "%.8f", 20 * StrictMath.log10(magnitude + 1e-30));
    }
}
