package pluckbox.config.internal.workshop;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.NumberTable;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Reads a plain table of modes. A header may give the width of a mode, and its level, in other units. */
final class ModeTable {
    static final int MAX_MODES = 2_000;

    private static final List<String> NAMES = List.of("Hz", "Q", "dB", "phase");
    private static final double[] LOWEST = {0, 0, -400, -360};
    private static final double[] HIGHEST = {1e6, 1e6, 300, 360};

    /** The ways to state how fast a mode decays, each with the pattern of its title. */
    private enum Width {
        Q("q\\b.*|quality.*"),
        BANDWIDTH("bw\\b.*|.*bandwidth.*"),
        T60("r?t_?60.*"),
        DAMPING_RATIO("zeta.*|damping.*");

        private final String title;

        Width(String title) {
            this.title = title;
        }

        double q(double hz, double value) {
            return switch (this) {
                case Q -> value;
                case BANDWIDTH -> hz / value;
                case T60 -> Math.PI * hz * value / RealTimeMath.LN_1000;
                case DAMPING_RATIO -> 0.5 / value;
            };
        }
    }

    private ModeTable() {}

    /** Rows of Hz, Q, dB and degrees; the phase is NaN where it is not given. */
    static List<double[]> read(Path file, Consumer<String> remarks) {
        NumberTable table = new NumberTable(file);
        Width width = Stream.of(Width.values())
                .filter(kind -> table.find(kind.title) >= 0)
                .findFirst()
                .orElse(Width.Q);
        int level = table.find(GainsFile.LEVEL_TITLE);
        boolean titled = table.find(width.title) >= 0 && level >= 0;
        int widths = titled ? table.find(width.title) : 1;
        int levels = titled ? level : 2;
        int phases = titled ? table.find(".*(phase|deg).*") : 3;
        LevelUnit unit = LevelUnit.ofTitle(table.title(levels)).orElse(LevelUnit.DB);
        double widthScale =
                table.title(widths).contains("%") ? 0.01 : table.title(widths).matches(".*\\bms\\b.*") ? 1e-3 : 1;
        List<NumberTable.Column> columns = List.of(
                table.frequencies("Hz", HIGHEST[0]),
                new NumberTable.Column("Q", widths, widthScale, 0, HIGHEST[1], true),
                new NumberTable.Column("dB", levels, 1, -1e15, 1e15, true),
                new NumberTable.Column(
                        "phase", phases, table.title(phases).contains("rad") ? 180 / Math.PI : 1, -360, 360, false));
        List<double[]> rows = new ArrayList<>();
        table.read(
                columns,
                row -> {
                    if (rows.size() == MAX_MODES) {
                        throw new BadInputException("a body has at most " + MAX_MODES + " modes");
                    }
                    rows.add(checked(
                            row[0], width.q(row[0], row[1]), Math.max(LOWEST[2], unit.decibels(row[2])), row[3]));
                },
                remarks);
        if (table.hasHeader()) {
            remarks.accept("took the width of each mode from " + table.describe(widths) + ", and "
                    + table.describe(levels) + ", as a " + unit.words());
        }
        return rows;
    }

    /** Checks Hz, Q, dB and perhaps a phase against their limits. */
    static double[] checked(double... given) {
        return IntStream.range(0, NAMES.size())
                .mapToDouble(c -> c == 3 && (given.length == 3 || Double.isNaN(given[3]))
                        ? Double.NaN
                        : Numbers.within(NAMES.get(c), given[c], LOWEST[c], HIGHEST[c]))
                .toArray();
    }
}
