package pluckbox.config.internal.text;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;

/** A table of measurements as spreadsheets, instruments and people write it. Its rows are read one at a time. */
public final class NumberTable {
    public static final int MAX_BYTES = 32 << 20;

    /** The layout and the decimal mark are decided from this many rows at most, spread over the whole table. */
    private static final int SAMPLE_ROWS = 4_096;

    private static final int MAX_HEADER_LINES = 64;
    private static final Pattern FREQUENCY = Pattern.compile("(?i)f|f\\s*[(\\[/].*|.*(freq|hz|rad/s).*");
    private static final Pattern SILENCE = Pattern.compile("(?i)-(inf.*|1[.,]#inf.*|\u221e)");
    private static final Pattern STARTS_LIKE_NUMBER = Pattern.compile("[-+\u2212]?[.,]?\\d");
    private static final Pattern WORDS = Pattern.compile("(?i)(?!nan$|inf|null$)(\\p{L}.*)?\\p{L}{3}.*");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");

    /**
     * One column to read.
     *
     * @param place counted from 0, or -1 if the table has none such
     * @param scale what the header's unit multiplies a bare number by
     * @param required whether every row must have it; if not, it is NaN where it is missing
     */
    public record Column(String name, int place, double scale, double min, double max, boolean required) {}

    private record Line(int number, String text) {}

    private final String label;
    private final byte[] bytes;
    private final List<List<String>> sample = new ArrayList<>();
    private final NumberStyle style;
    private final List<String> titles;
    private int margin = Integer.MAX_VALUE;

    /** The last line that starts with a number. Words after it are a footer. */
    private int lastRow;

    /** The line at which a second table or sweep starts, if one does. */
    private int secondTable = Integer.MAX_VALUE;

    public NumberTable(Path file) {
        label = file.toString();
        bytes = InputFile.read(file, MAX_BYTES);
        List<String> preamble = survey();
        margin = sample.isEmpty() ? 0 : margin;
        sample.replaceAll(this::withoutMargin);
        style = new NumberStyle(sample.stream().flatMap(List::stream).toList());
        titles = header(preamble);
    }

    private Iterator<Line> lines() {
        int[] count = {0};
        return TextDecoder.lines(bytes, label)
                .map(text -> new Line(++count[0], Normalizer.normalize(text, Normalizer.Form.NFKC)))
                .flatMap(line -> TableExports.rows(line.text).map(row -> new Line(line.number, row)))
                .iterator();
    }

    /** Samples the rows, and returns the lines before the first of them. */
    private List<String> survey() {
        Deque<String> preamble = new ArrayDeque<>();
        int stride = 1;
        int rows = 0;
        int heading = 0;
        for (Iterator<Line> lines = lines(); lines.hasNext() && secondTable == Integer.MAX_VALUE; ) {
            Line line = lines.next();
            List<String> cells = TableCells.of(line.text);
            if (!isData(cells, false)) {
                if (rows == 0 && line.text.chars().anyMatch(Character::isLetter)) {
                    preamble.addLast(line.text);
                }
                heading = rows > 0 && isNewHeading(cells, preamble) ? line.number : heading;
            } else if (heading > 0) {
                secondTable = heading;
            } else {
                margin = Math.min(margin, margin(cells));
                lastRow = WORDS.matcher(cells.get(margin(cells))).matches() ? lastRow : line.number;
                if (rows++ % stride == 0) {
                    sample.add(cells);
                }
            }
            if (sample.size() > SAMPLE_ROWS) {
                List<List<String>> half = IntStream.range(0, SAMPLE_ROWS / 2)
                        .mapToObj(i -> sample.get(2 * i))
                        .toList();
                sample.clear();
                sample.addAll(half);
                stride *= 2;
            }
            if (preamble.size() > MAX_HEADER_LINES) {
                preamble.removeFirst();
            }
        }
        return List.copyOf(preamble);
    }

    /** A header that only repeats the first one, as on each printed page, does not start a new table. */
    private static boolean isNewHeading(List<String> cells, Deque<String> preamble) {
        boolean isHeader = cells.size() > 1
                && cells.stream().noneMatch(NumberStyle::isNumber)
                && cells.stream().anyMatch(NumberTable::isFrequency);
        return (isHeader && preamble.stream().map(TableCells::of).noneMatch(cells::equals))
                || String.join(" ", cells).startsWith("Step Information");
    }

    /** The last line before the rows that names a frequency, joined with any line of units below it. */
    private List<String> header(List<String> preamble) {
        List<String> found = List.of();
        List<String> previous = List.of();
        for (String line : preamble) {
            List<String> cells = withoutMargin(TableCells.ofHeader(line));
            boolean delimited = !TableCells.isComment(line) && cells.size() > 1 && line.matches(".*[,;\t|].*");
            boolean fits = cells.size() == width() || delimited;
            boolean areUnits =
                    cells.size() == found.size() && cells.stream().allMatch(cell -> cell.matches("[(\\[].*|\\S{0,7}"));
            if (fits && areUnits && previous.equals(found)) {
                List<String> names = previous;
                found = IntStream.range(0, cells.size())
                        .mapToObj(i -> names.get(i) + " (" + cells.get(i).replaceAll("[()\\[\\]]", "") + ")")
                        .toList();
            } else if (fits
                    && cells.stream().anyMatch(NumberTable::isFrequency)
                    && cells.stream().noneMatch(NumberStyle::isNumber)) {
                found = cells;
            }
            previous = cells;
        }
        return found;
    }

    private static boolean isFrequency(String title) {
        return FREQUENCY.matcher(title).matches();
    }

    public boolean hasHeader() {
        return !titles.isEmpty();
    }

    /** A column's title in lower case, or nothing if it has none. */
    public String title(int place) {
        return place >= 0 && place < titles.size() ? Names.normal(titles.get(place)) : "";
    }

    /** The usual number of cells in a row. */
    public int width() {
        return sample.isEmpty() ? 0 : sample.get(sample.size() / 2).size();
    }

    /** The first column whose title matches, in any letter case, or -1. */
    public int find(String pattern) {
        return IntStream.range(0, titles.size())
                .filter(i -> titles.get(i).matches("(?iu)" + pattern))
                .findFirst()
                .orElse(-1);
    }

    /** The column of frequencies, scaled to Hz: the first with such a title, or else the first of all. */
    public Column frequencies(String name, double maxHz) {
        int place = Math.max(0, find("(?!bw\\b|.*bandwidth)(" + FREQUENCY.pattern() + ")"));
        String title = title(place);
        double scale =
                title.contains("khz") ? 1e3 : title.contains("mhz") ? 1e6 : title.contains("rad") ? 0.5 / Math.PI : 1;
        return new Column(name, place, scale, 0, maxHz, true);
    }

    /** A column as the user knows it, such as "column 2, 'Gain (dB)'". */
    public String describe(int place) {
        return "column " + (place + 1) + (place < titles.size() ? ", '" + titles.get(place) + "'" : "");
    }

    /** The range of a column's numbers, from a sample of the rows. */
    public DoubleSummaryStatistics range(int place) {
        return sample.stream()
                .filter(cells -> place < cells.size() && style.canParse(cells.get(place)))
                .mapToDouble(cells -> style.parse(cells.get(place)))
                .summaryStatistics();
    }

    /** Passes on each row with the given columns, past titles, comments, empty rows and a footer. */
    public void read(List<Column> columns, Consumer<double[]> rows, Consumer<String> remarks) {
        boolean begun = false;
        for (Iterator<Line> lines = lines(); lines.hasNext(); ) {
            Line line = lines.next();
            if (line.number >= secondTable) {
                remarks.accept("line " + line.number + " starts a second table, which was not read");
                break;
            }
            List<String> cells = withoutMargin(TableCells.of(line.text));
            // Lines such as "Points, 512" before the rows, and "Overall, 84.5" after them, are not rows.
            boolean outside = !begun || line.number > lastRow;
            boolean isNote = outside
                    && columns.get(0).place == 0
                    && !cells.isEmpty()
                    && WORDS.matcher(cells.get(0)).matches();
            try {
                if (!isNote && isData(cells, begun || cells.size() == titles.size())) {
                    rows.accept(row(cells, columns));
                    begun = true;
                }
            } catch (BadInputException e) {
                throw new BadInputException(label + ":" + line.number + ": " + e.getMessage(), e);
            }
        }
        if (!begun) {
            throw new BadInputException(
                    label + ": it has no rows of numbers; write " + layout(columns) + " on each line");
        }
    }

    /** The number of empty cells at the start of a line. */
    private static int margin(List<String> cells) {
        return (int) cells.stream().takeWhile(String::isEmpty).count();
    }

    private List<String> withoutMargin(List<String> cells) {
        return cells.subList(Math.min(margin, margin(cells)), cells.size());
    }

    /**
     * Whether a line is a row of data: it starts with a number, or is mostly numbers, or is half numbers once the table
     * has begun. The test is lenient so that a row with a typing error is reported, not skipped.
     */
    private static boolean isData(List<String> cells, boolean begun) {
        long numbers = cells.stream().filter(NumberStyle::isNumber).count();
        if (numbers == 0
                || cells.stream().anyMatch(cell -> SILENCE.matcher(cell).matches())) {
            return false;
        }
        boolean startsLikeNumber =
                STARTS_LIKE_NUMBER.matcher(cells.get(margin(cells))).lookingAt();
        return (begun && 2 * numbers >= cells.size())
                || (startsLikeNumber && 2 * numbers >= Math.min(4, cells.size()))
                || numbers >= Math.max(2, cells.size() - 1);
    }

    private double[] row(List<String> cells, List<Column> columns) {
        if (cells.size() > (titles.isEmpty() ? Math.max(3, columns.size()) : titles.size())
                && cells.stream().allMatch(cell -> WHOLE.matcher(cell).matches())) {
            throw new BadInputException(
                    "it has more cells than columns, so its commas may be decimal marks; part the columns with ; or tabs");
        }
        double[] row = new double[columns.size()];
        for (int c = 0; c < row.length; c++) {
            Column column = columns.get(c);
            String cell = column.place >= 0 && column.place < cells.size() ? cells.get(column.place) : "";
            if (cell.isEmpty() && column.required) {
                throw new BadInputException(column.name + " is missing; write " + layout(columns) + " on each line");
            }
            double scale = NumberStyle.hasUnit(cell) ? 1 : column.scale;
            row[c] = cell.isEmpty()
                    ? Double.NaN
                    : Numbers.within(column.name, scale * style.parse(cell), column.min, column.max);
        }
        return row;
    }

    private static String layout(List<Column> columns) {
        return columns.stream().filter(Column::required).map(Column::name).collect(Collectors.joining(", "));
    }
}
