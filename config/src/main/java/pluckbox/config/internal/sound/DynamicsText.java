package pluckbox.config.internal.sound;

import java.util.List;
import java.util.stream.Collectors;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.internal.body.Dynamics;

/** The {@code dynamics} of a preset, pairs of a velocity and octaves, and how far each note follows them. */
final class DynamicsText {
    static final String KEY = "dynamics";
    static final String DEPTH_KEY = "dynamics_depth";

    private DynamicsText() {}

    /** What the file leaves out is as in {@code base}, but a new curve drops the base's depths. */
    static Dynamics read(TomlSection toml, Dynamics base) {
        List<Dynamics.Point> points =
                toml.has(KEY) ? toml.list(KEY, Dynamics.MAX_POINTS, DynamicsText::point) : base.points();
        if (points.isEmpty()
                || points.stream().mapToInt(Dynamics.Point::velocity).distinct().count() < points.size()) {
            throw toml.error(KEY, "dynamics needs at least one pair, and no velocity twice");
        }
        if (!toml.has(DEPTH_KEY)) {
            return toml.has(KEY) ? new Dynamics(points) : base;
        }
        List<Dynamics.Depth> depths = toml.list(DEPTH_KEY, Dynamics.MAX_DEPTHS, DynamicsText::depth);
        if (depths.stream().mapToInt(Dynamics.Depth::note).distinct().count() < depths.size()) {
            throw toml.error(DEPTH_KEY, DEPTH_KEY + " gives a note twice; remove one");
        }
        return new Dynamics(points, depths);
    }

    private static Dynamics.Depth depth(Object row) {
        double[] cells = TomlSection.asNumbers("a row of " + DEPTH_KEY + ", [note, soft, hard],", row, 3, 3);
        return new Dynamics.Depth(
                Numbers.wholeWithin("a note", cells[0], 0, 127),
                Numbers.within("a depth", cells[1], 0, Dynamics.MOST_DEPTH),
                Numbers.within("a depth", cells[2], 0, Dynamics.MOST_DEPTH));
    }

    private static Dynamics.Point point(Object pair) {
        double[] cells = TomlSection.asNumbers("a pair of dynamics, [velocity, octaves],", pair, 2, 2);
        return new Dynamics.Point(
                Numbers.wholeWithin("a velocity", cells[0], 0, 127),
                Numbers.within("the octaves in dynamics", cells[1], -Dynamics.MOST_OCTAVES, Dynamics.MOST_OCTAVES));
    }

    /** Nothing for the usual dynamics. */
    static String text(Dynamics dynamics) {
        if (dynamics.equals(Dynamics.USUAL)) {
            return "";
        }
        String header = "\n# velocity, and the octaves by which it moves the pick's lowpass\n" + KEY + " = [";
        String curve = dynamics.points().stream()
                .map(point -> "[" + point.velocity() + ", " + Numbers.exact(point.octaves()) + "]")
                .collect(Collectors.joining(", ", header, "]\n"));
        String depths = dynamics.depths().stream()
                .map(depth -> Numbers.list(17, depth.note(), depth.soft(), depth.hard()))
                .collect(Collectors.joining(", ", "# note, soft, hard\n" + DEPTH_KEY + " = [", "]\n"));
        return dynamics.depths().isEmpty() ? curve : curve + depths;
    }
}
