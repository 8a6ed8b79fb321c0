package pluckbox.config.internal.workshop;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pluckbox.config.internal.text.NumberTable;

/** Reads measured gains: frequency and dB, as typed or as Room EQ Wizard and Audacity export them. */
public final class GainsFile {
    static final String HZ_TITLE = "f|.*(freq|hz).*";
    static final String DB_TITLE = ".*(db|gain|level|spl|mag|amp).*";

    private static final List<NumberTable.Column> COLUMNS = List.of(
            new NumberTable.Column("frequency", HZ_TITLE, 0, 1e7, true),
            new NumberTable.Column("dB", DB_TITLE, -1_000, 300, true));

    private GainsFile() {}

    /** Gives dB by Hz; a frequency that is measured more than once gets its mean. */
    public static NavigableMap<Double, Double> read(Path file) {
        return NumberTable.read(file, COLUMNS).stream()
                .collect(Collectors.groupingBy(
                        row -> row[0] + 0.0, TreeMap::new, Collectors.averagingDouble(row -> row[1])));
    }
}
