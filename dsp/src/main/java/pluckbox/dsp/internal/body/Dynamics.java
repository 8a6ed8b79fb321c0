package pluckbox.dsp.internal.body;

import java.util.Comparator;
import java.util.List;

/**
 * How tone follows velocity: the octaves by which the pick's lowpass moves, joined by straight lines.
 *
 * @param depths how far some notes follow the curve; with none, all follow it as it stands
 */
public record Dynamics(List<Point> points, List<Depth> depths) {
    public static final int USUAL_VELOCITY = 100;
    public static final int MAX_DEPTHS = 88;
    public static final double MOST_DEPTH = 3;
    public static final int MAX_POINTS = 16;
    public static final double MOST_OCTAVES = 6;

    /** Two and a half octaves over the whole range, and none at velocity 100. */
    public static final Dynamics USUAL =
            new Dynamics(List.of(new Point(0, -2.5 * 100 / 127), new Point(100, 0), new Point(127, 2.5 * 27 / 127)));

    /** The lowpass at one velocity. */
    public record Point(int velocity, double octaves) {}

    /** Multiplies a note's distance from the curve's value at the usual velocity, below and above that velocity. */
    public record Depth(int note, double soft, double hard) {}

    public Dynamics(List<Point> points) {
        this(points, List.of());
    }

    public Dynamics {
        depths = depths.stream().sorted(Comparator.comparingInt(Depth::note)).toList();
        points =
                points.stream().sorted(Comparator.comparingInt(Point::velocity)).toList();
        if (points.isEmpty()
                || points.size() > MAX_POINTS
                || points.stream().mapToInt(Point::velocity).distinct().count() < points.size()) {
            throw new IllegalArgumentException("dynamics have 1 to " + MAX_POINTS + " points, and no velocity twice");
        }
    }

    /** For one note. Depths are interpolated between notes, and stay level beyond. It does not allocate. */
    public double octavesAt(int velocity, double note) {
        if (depths.isEmpty()) {
            return octavesAt(velocity);
        }
        int below = 0;
        while (below + 1 < depths.size() && depths.get(below + 1).note <= note) {
            below++;
        }
        Depth lower = depths.get(below);
        Depth upper = depths.get(Math.min(below + 1, depths.size() - 1));
        double share = upper.note > lower.note ? Math.max(0, note - lower.note) / (upper.note - lower.note) : 0;
        double depth = velocity < USUAL_VELOCITY
                ? lower.soft + share * (upper.soft - lower.soft)
                : lower.hard + share * (upper.hard - lower.hard);
        double usual = octavesAt(USUAL_VELOCITY);
        return usual + depth * (octavesAt(velocity) - usual);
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
