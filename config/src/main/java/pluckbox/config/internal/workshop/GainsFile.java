package pluckbox.config.internal.workshop;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.NumberTable;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Measured gains, as typed or as analysers, simulators and equalisers export them.
 *
 * @param gains dB by Hz; a frequency that is measured more than once gets its mean
 * @param source which column was taken, and in which unit
 */
public record GainsFile(NavigableMap<Double, Double> gains, String source, List<String> warnings) {
    static final String LEVEL_TITLE = ".*(db|gain|level|spl|(?<!i)mag|(?<!d)amp).*";

    private static final String NOT_A_LEVEL = ".*(phase|deg|\u00b0|\\brad\\b|delay|coheren|index|time).*|no\\.?|#|n";
    private static final String SECONDARY = ".*(\\bref|input|\\(in\\)|vin|target|error|thd|noise|harmonic).*";

    /** Above this count, frequencies are merged into steps of this many to the octave, to bound the memory. */
    private static final int MAX_POINTS = 20_000;

    private static final int STEPS_PER_OCTAVE = 1_000;

    /** A column that varies less than this is a reference channel. */
    private static final double FLAT_DB = 1;

    /** The column, as a number from 1 or a part of its title, and the unit are the user's choices, if any. */
    public static GainsFile read(Path file, @Nullable String column, @Nullable LevelUnit unit) {
        NumberTable table = new NumberTable(file);
        NumberTable.Column frequencies = table.frequencies("frequency", 1e7);
        List<String> warnings = new ArrayList<>();
        int real = table.find("re|re\\W.*|real.*");
        int imaginary = table.find("im|im\\W.*|imag.*");
        if (column == null
                && real >= 0
                && imaginary >= 0
                && table.find(LEVEL_TITLE) < 0
                && !LevelUnit.isImpedance(table.title(real))) {
            NavigableMap<Double, Double> gains = collect(
                    table,
                    List.of(frequencies, values("real part", real), values("imaginary part", imaginary)),
                    row -> LevelUnit.LINEAR.decibels(StrictMath.hypot(row[1], row[2])),
                    warnings);
            return new GainsFile(
                    gains,
                    "took the magnitude of " + table.describe(real) + " and " + table.describe(imaginary),
                    warnings);
        }
        int place = column == null ? choose(file, table, frequencies.place(), warnings) : named(file, table, column);
        Optional<LevelUnit> stated = Optional.ofNullable(unit).or(() -> LevelUnit.ofTitle(table.title(place)));
        DoubleSummaryStatistics range = table.range(place);
        if (stated.isEmpty() && range.getMin() >= 0 && range.getMax() <= 2 && range.getMax() > 2 * range.getMin()) {
            warnings.add("column " + (place + 1)
                    + " has no unit, and looks like a linear gain; if it is one, add --unit linear");
        }
        LevelUnit used = stated.orElse(LevelUnit.DB);
        NavigableMap<Double, Double> gains = collect(
                table,
                List.of(frequencies, values(used == LevelUnit.DB ? "dB" : "gain", place)),
                row -> used.decibels(row[1]),
                warnings);
        return new GainsFile(gains, "took " + table.describe(place) + ", as a " + used.words(), warnings);
    }

    private static NumberTable.Column values(String name, int place) {
        return new NumberTable.Column(name, place, 1, -1e15, 1e15, true);
    }

    private static int named(Path file, NumberTable table, String column) {
        int place = column.matches("\\d{1,4}")
                ? Integer.parseInt(column) - 1
                : table.find(".*" + Pattern.quote(column.strip()) + ".*");
        if (place < 0 || place >= table.width()) {
            throw new BadInputException(file + ": it has no column '" + column + "'; give a number from 1 to "
                    + table.width() + ", or a part of a title");
        }
        return place;
    }

    /** Prefers a column that is titled as a level, then one that varies, then one that is no reference or by-product. */
    private static int choose(Path file, NumberTable table, int frequencies, List<String> warnings) {
        if (!table.hasHeader()) {
            return 1;
        }
        List<Integer> levels = IntStream.range(0, Math.max(table.width(), 2))
                .filter(place -> place != frequencies && !table.title(place).matches(NOT_A_LEVEL))
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer place) -> table.range(place).getCount() == 0)
                        .thenComparing(place -> LevelUnit.isImpedance(table.title(place)))
                        .thenComparing(place -> !isLevel(table, place))
                        .thenComparing(place -> isFlat(table, place))
                        .thenComparing(place -> table.title(place).matches(SECONDARY)))
                .toList();
        if (levels.isEmpty()) {
            throw new BadInputException(
                    file + ": none of its columns is a gain; export the magnitude, or choose one with --column");
        }
        int best = levels.get(0);
        if (LevelUnit.isImpedance(table.title(best))) {
            throw new BadInputException(file + ": " + table.describe(best)
                    + ", is an impedance, not a gain; export the frequency response, or fit it anyway with --column "
                    + (best + 1));
        }
        levels.stream()
                .skip(1)
                .filter(place -> isLevel(table, place) && !isFlat(table, place))
                .findFirst()
                .ifPresent(other -> warnings.add(
                        table.describe(other) + ", could be the gain too; --column " + (other + 1) + " takes it"));
        return best;
    }

    private static boolean isLevel(NumberTable table, int place) {
        return table.title(place).matches(LEVEL_TITLE)
                || LevelUnit.ofTitle(table.title(place)).isPresent();
    }

    private static boolean isFlat(NumberTable table, int place) {
        DoubleSummaryStatistics range = table.range(place);
        return LevelUnit.ofTitle(table.title(place)).orElse(LevelUnit.DB) == LevelUnit.DB
                ? range.getMax() - range.getMin() < FLAT_DB
                : range.getMax() < RealTimeMath.gainOfDecibels(FLAT_DB) * range.getMin();
    }

    /** A gain of zero has no level in dB, and is left out. */
    private static NavigableMap<Double, Double> collect(
            NumberTable table,
            List<NumberTable.Column> columns,
            ToDoubleFunction<double[]> decibels,
            List<String> warnings) {
        Map<Double, DoubleSummaryStatistics> levels = new HashMap<>();
        table.read(
                columns,
                row -> {
                    double level = decibels.applyAsDouble(row);
                    double hz = levels.size() < MAX_POINTS ? row[0] + 0.0 : nearestStep(row[0]);
                    if (Double.isFinite(level)) {
                        levels.computeIfAbsent(hz, key -> new DoubleSummaryStatistics())
                                .accept(level);
                    }
                },
                warnings::add);
        NavigableMap<Double, Double> gains = new TreeMap<>();
        levels.forEach((hz, level) -> gains.put(hz, level.getAverage()));
        return gains;
    }

    private static double nearestStep(double hz) {
        double step = RealTimeMath.LN_2 / STEPS_PER_OCTAVE;
        return StrictMath.expm1(Math.rint(StrictMath.log1p(hz) / step) * step);
    }
}
