package pluckbox.config.internal.text;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;

/** A table of measurements as spreadsheets, instruments and people write it. */
public final class NumberTable {
    public static final int MAX_BYTES = 32 << 20;

    private static final int MAX_LINE = 4_096;

    /**
     * One column.
     *
     * @param title a pattern for its name in a header, which may put the columns in any order
     * @param required whether every row must have it; if not, it is NaN where it is missing
     */
    public record Column(String name, String title, double min, double max, boolean required) {}

    private final String label;
    private final List<Column> columns;
    private final int[] places;
    private final double[] scales;
    private int headerCells;

    private NumberTable(String label, List<Column> columns) {
        this.label = label;
        this.columns = columns;
        places = IntStream.range(0, columns.size()).toArray();
        scales = DoubleStream.generate(() -> 1).limit(columns.size()).toArray();
    }

    /** Reads rows with the given columns, past titles, comments and empty rows. */
    public static List<double[]> read(Path file, List<Column> columns) {
        String text = TextDecoder.decode(InputFile.read(file, MAX_BYTES), file.toString());
        return new NumberTable(file.toString(), columns)
                .rows(Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .lines()
                        .map(NumberTable::cells)
                        .toList());
    }

    private List<double[]> rows(List<List<String>> indented) {
        long margin = indented.stream()
                .filter(cells -> isData(cells, false))
                .mapToLong(NumberTable::margin)
                .min()
                .orElse(0);
        List<List<String>> lines = indented.stream()
                .map(cells -> cells.subList((int) Math.min(margin, margin(cells)), cells.size()))
                .toList();
        NumberStyle style = new NumberStyle(lines.stream()
                .filter(cells -> isData(cells, false))
                .flatMap(List::stream)
                .toList());
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            try {
                boolean begun = headerCells > 0 || !rows.isEmpty();
                if (isData(lines.get(i), begun)) {
                    rows.add(row(lines.get(i), style));
                } else if (rows.isEmpty()) {
                    readHeader(lines.get(i));
                }
            } catch (BadInputException e) {
                throw new BadInputException(label + ":" + (i + 1) + ": " + e.getMessage(), e);
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException(label + ": it has no rows of numbers; write " + layout() + " on each line");
        }
        return rows;
    }

    /** The number of empty cells at the start of a line. */
    private static long margin(List<String> cells) {
        return cells.stream().takeWhile(String::isEmpty).count();
    }

    /**
     * Whether a line is a row of data: it starts with a number, or is mostly numbers, or is half numbers once the table
     * has begun. The test is lenient so that a row with a typing error is reported, not skipped.
     */
    private static boolean isData(List<String> cells, boolean begun) {
        long numbers = cells.stream().filter(NumberStyle::isNumber).count();
        if (numbers == 0 || cells.stream().anyMatch(cell -> cell.matches("(?i)-(inf.*|1[.,]#inf.*|\u221e)"))) {
            return false;
        }
        boolean startsLikeNumber = cells.get((int) margin(cells)).matches("[-+\u2212]?[.,]?\\d.*");
        return (begun && 2 * numbers >= cells.size())
                || (startsLikeNumber && 2 * numbers >= Math.min(4, cells.size()))
                || numbers >= Math.max(2, cells.size() - 1);
    }

    private void readHeader(List<String> cells) {
        int[] found = columns.stream()
                .mapToInt(column -> IntStream.range(0, cells.size())
                        .filter(i -> cells.get(i).matches("(?i)" + column.title))
                        .findFirst()
                        .orElse(-1))
                .toArray();
        boolean whole = IntStream.range(0, found.length).allMatch(c -> found[c] >= 0 || !columns.get(c).required);
        int[] present = Arrays.stream(found).filter(place -> place >= 0).toArray();
        if (whole
                && Arrays.stream(present).distinct().count() == present.length
                && cells.stream().noneMatch(cell -> cell.startsWith("("))) {
            headerCells = cells.size();
            Arrays.setAll(places, c -> found[c]);
            Arrays.setAll(scales, c -> found[c] >= 0 && cells.get(found[c]).matches("(?i).*khz.*") ? 1_000 : 1);
        }
    }

    private double[] row(List<String> cells, NumberStyle style) {
        boolean allWhole = cells.stream().allMatch(cell -> cell.matches("[-+]?\\d+"));
        if (allWhole && cells.size() > (headerCells > 0 ? headerCells : Math.max(3, columns.size()))) {
            throw new BadInputException(
                    "it has more cells than columns, so its commas may be decimal marks; part the columns with ; or tabs");
        }
        double[] row = new double[columns.size()];
        for (int c = 0; c < row.length; c++) {
            Column column = columns.get(c);
            boolean present = places[c] >= 0
                    && places[c] < cells.size()
                    && !cells.get(places[c]).isEmpty();
            if (!present && column.required) {
                throw new BadInputException(column.name + " is missing; write " + layout() + " on each line");
            }
            row[c] = present
                    ? Numbers.within(column.name, scales[c] * style.parse(cells.get(places[c])), column.min, column.max)
                    : Double.NaN;
        }
        return row;
    }

    private String layout() {
        return columns.stream().filter(Column::required).map(Column::name).collect(Collectors.joining(", "));
    }

    private static List<String> cells(String line) {
        String text = line.length() > MAX_LINE
                ? ""
                : line.replaceFirst("^\\s*([*%!]|;(?![;\\s]*[-+]?\\d)).*|(^|\\s)(#(?!N/A|[A-Z/0]+[!?])|//).*", "")
                        .strip();
        String outsideQuotes = "(?=([^\"]*\"[^\"]*\")*[^\"]*$)";
        String bare = text.replaceAll("\"[^\"]{0,200}\"", "x");
        String separator;
        if (bare.contains(";") || bare.contains("\t") || bare.contains("|")) {
            separator = bare.contains(";") ? ";" : bare.contains("\t") ? "\t+" : "\\|";
        } else if (bare.matches(".*\\d,\\d.*") && bare.contains(", ")) {
            separator = ",\\s+";
        } else {
            separator = bare.contains(",") && !bare.matches(".*\\d\\s+[-+\u2212]?\\d.*")
                    ? ","
                    : "\\s+(?!\\s|(?i)(k?hz|db)\\b)";
        }
        return Arrays.stream(
                        text.split(text.contains("\"") && text.length() < 300 ? separator + outsideQuotes : separator))
                .map(cell -> cell.strip().replaceAll("^[\"']|[\"']$", "").strip())
                .toList();
    }
}
