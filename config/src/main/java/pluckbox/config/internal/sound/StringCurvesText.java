package pluckbox.config.internal.sound;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.internal.body.StringCurves;

/** The {@code strings} of a preset: a row for each note. */
final class StringCurvesText {
    static final String KEY = "strings";

    private static final String COLUMNS = "note, decay, treble, after-decay, after-treble, after-share, stiffness";
    private static final String MORE_COLUMNS = ", shelf, after-shelf, shelf-hz, beat";
    private static final int SHORT_ROW = 7;
    private static final int LONG_ROW = 11;

    private StringCurvesText() {}

    static StringCurves read(TomlSection toml) {
        List<StringCurves.Point> points = toml.list(KEY, StringCurves.MAX_POINTS, StringCurvesText::point);
        if (points.isEmpty()
                || points.stream()
                                .mapToDouble(StringCurves.Point::note)
                                .distinct()
                                .count()
                        < points.size()) {
            throw toml.error(KEY, "strings needs at least one row, and no note twice");
        }
        return new StringCurves(points);
    }

    private static StringCurves.Point point(Object row) {
        String name = "a row of strings (" + COLUMNS + "; then perhaps" + MORE_COLUMNS.substring(1) + ")";
        double[] cells = TomlSection.asNumbers(name, row, SHORT_ROW, LONG_ROW);
        if (cells.length != SHORT_ROW && cells.length != LONG_ROW) {
            throw new BadInputException(name + " must have " + SHORT_ROW + " or " + LONG_ROW + " numbers");
        }
        boolean shelved = cells.length == LONG_ROW;
        for (int i = 1; i <= 4; i++) {
            Numbers.within(
                    "each time in strings",
                    cells[i],
                    StringCurves.Point.LEAST_SECONDS,
                    StringCurves.Point.MOST_SECONDS);
        }
        return new StringCurves.Point(
                Numbers.within("a note", cells[0], 0, 127),
                cells[1],
                cells[2],
                cells[3],
                cells[4],
                Numbers.within("after-share", cells[5], 0, 0.9),
                Numbers.within("stiffness in strings", cells[6], 0, StringCurves.Point.MOST_STIFFNESS),
                shelved ? Numbers.within("shelf", cells[7], 0, StringCurves.Point.MOST_SHELF) : 0,
                shelved ? Numbers.within("after-shelf", cells[8], 0, StringCurves.Point.MOST_SHELF) : 0,
                shelved
                        ? Numbers.within(
                                "shelf-hz",
                                cells[9],
                                StringCurves.Point.LEAST_SHELF_HZ,
                                StringCurves.Point.MOST_SHELF_HZ)
                        : StringCurves.Point.USUAL_SHELF_HZ,
                shelved ? Numbers.within("beat", cells[10], 0, StringCurves.Point.MOST_BEAT_CENTS) : 0);
    }

    /** Rows are short if no string has a shelf or a beat of its own. */
    static String text(StringCurves curves, int digits) {
        boolean shelved =
                curves.points().stream().anyMatch(point -> point.shelf() + point.afterShelf() + point.beatCents() > 0);
        String header = "# " + COLUMNS + (shelved ? MORE_COLUMNS : "") + "\n" + KEY + " = [\n";
        return curves.points().stream()
                .map(point -> "  " + Numbers.list(digits, Arrays.copyOf(cells(point), shelved ? LONG_ROW : SHORT_ROW)))
                .collect(Collectors.joining(",\n", header, ",\n]\n"));
    }

    private static double[] cells(StringCurves.Point point) {
        return new double[] {
            point.note(),
            point.decay(),
            point.treble(),
            point.afterDecay(),
            point.afterTreble(),
            point.afterShare(),
            point.stiffness(),
            point.shelf(),
            point.afterShelf(),
            point.shelfHz(),
            point.beatCents()
        };
    }
}
