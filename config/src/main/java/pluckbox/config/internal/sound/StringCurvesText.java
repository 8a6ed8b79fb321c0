package pluckbox.config.internal.sound;

import java.util.List;
import java.util.stream.Collectors;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.internal.body.StringCurves;

/** The {@code strings} of a preset: a row for each note. */
final class StringCurvesText {
    static final String KEY = "strings";

    private static final String COLUMNS = "note, decay, treble, after-decay, after-treble, after-share, stiffness";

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
        double[] cells = TomlSection.asNumbers("a row of strings (" + COLUMNS + ")", row, 7, 7);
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
                Numbers.within("stiffness in strings", cells[6], 0, StringCurves.Point.MOST_STIFFNESS));
    }

    static String text(StringCurves curves, int digits) {
        return curves.points().stream()
                .map(p -> "  "
                        + Numbers.list(
                                digits,
                                p.note(),
                                p.decay(),
                                p.treble(),
                                p.afterDecay(),
                                p.afterTreble(),
                                p.afterShare(),
                                p.stiffness())
                        + ",\n")
                .collect(Collectors.joining("", "# " + COLUMNS + "\n" + KEY + " = [\n", "]\n"));
    }
}
