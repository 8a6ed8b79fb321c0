package pluckbox.dsp.internal.body;

import java.util.Comparator;
import java.util.List;

/** How tone follows velocity: the octaves by which the pick's lowpass moves, joined by straight lines. */
public record Dynamics(List<Point> points) {
    public static final int MAX_POINTS = 16;
    public static final double MOST_OCTAVES = 6;

    /** Two and a half octaves over the whole range, and none at velocity 100. */
    public static final Dynamics USUAL =
            new Dynamics(List.of(new Point(0, -2.5 * 100 / 127), new Point(100, 0), new Point(127, 2.5 * 27 / 127)));

    /** The lowpass at one velocity. */
    public record Point(int velocity, double octaves) {}

    public Dynamics {
        points =
                points.stream().sorted(Comparator.comparingInt(Point::velocity)).toList();
        if (points.isEmpty()
                || points.size() > MAX_POINTS
                || points.stream().mapToInt(Point::velocity).distinct().count() < points.size()) {
            throw new IllegalArgumentException("dynamics have 1 to " + MAX_POINTS + " points, and no velocity twice");
        }
    }

    /** Beyond the first and the last point it stays level. It does not allocate. */
    public double octavesAt(int velocity) {
        int below = 0;
        while (below + 1 < points.size() && points.get(below + 1).velocity <= velocity) {
            below++;
        }
        Point lower = points.get(below);
        Point upper = points.get(Math.min(below + 1, points.size() - 1));
        double span = upper.velocity - lower.velocity;
        double share = span == 0 ? 0 : Math.max(0, velocity - lower.velocity) / span;
        return lower.octaves + share * (upper.octaves - lower.octaves);
    }
}
