package pluckbox.config.internal.sound;

import java.util.List;
import java.util.stream.Collectors;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.internal.body.Dynamics;

/** The {@code dynamics} of a preset: pairs of a velocity and octaves. */
final class DynamicsText {
    static final String KEY = "dynamics";

    private DynamicsText() {}

    static Dynamics read(TomlSection toml) {
        List<Dynamics.Point> points = toml.list(KEY, Dynamics.MAX_POINTS, DynamicsText::point);
        if (points.isEmpty()
                || points.stream().mapToInt(Dynamics.Point::velocity).distinct().count() < points.size()) {
            throw toml.error(KEY, "dynamics needs at least one pair, and no velocity twice");
        }
        return new Dynamics(points);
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
        return dynamics.points().stream()
                .map(point -> "[" + point.velocity() + ", " + Numbers.exact(point.octaves()) + "]")
                .collect(Collectors.joining(", ", header, "]\n"));
    }
}
