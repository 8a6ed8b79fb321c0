package pluckbox.dsp.internal.body;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How an instrument's strings change over its range. Each figure is given at some notes, runs geometrically between
 * them, and stays level beyond.
 */
public record StringCurves(List<Point> points) {
    public static final int MAX_POINTS = 88;

    /** The same string on every note. */
    public static final StringCurves EVEN = new StringCurves(List.of(new Point(60, 4, 0.48, 12, 0.7, 0.3, 1e-4)));

    /**
     * The string at one note. It swings in two planes: the prompt one gives its energy to the body sooner, and leaves
     * the other to ring after it.
     *
     * @param decay the fundamental's T60 in seconds
     * @param treble the T60 of the further loss at 4 kHz, which grows with the square of frequency
     * @param afterShare the part of the pluck that goes into the second plane
     * @param stiffness B, in f(k) = k f0 sqrt(1 + B k^2)
     */
    public record Point(
            double note,
            double decay,
            double treble,
            double afterDecay,
            double afterTreble,
            double afterShare,
            double stiffness) {
        public static final double LEAST_SECONDS = 0.005;
        public static final double MOST_SECONDS = 60;
        public static final double MOST_STIFFNESS = 0.01;
    }

    public StringCurves {
        points = points.stream().sorted(Comparator.comparingDouble(Point::note)).toList();
        if (points.isEmpty() || points.size() > MAX_POINTS) {
            throw new IllegalArgumentException("string curves have 1 to " + MAX_POINTS + " points");
        }
    }

    public Point at(double note) {
        int above = 0;
        while (above < points.size() && points.get(above).note <= note) {
            above++;
        }
        Point lower = points.get(Math.max(0, above - 1));
        Point upper = points.get(Math.min(points.size() - 1, above));
        double share = upper.note > lower.note ? (note - lower.note) / (upper.note - lower.note) : 0;
        ToDoubleFunction<ToDoubleFunction<Point>> mix = figure -> StrictMath.pow(figure.applyAsDouble(lower), 1 - share)
                * StrictMath.pow(figure.applyAsDouble(upper), share);
        return new Point(
                note,
                mix.applyAsDouble(Point::decay),
                mix.applyAsDouble(Point::treble),
                mix.applyAsDouble(Point::afterDecay),
                mix.applyAsDouble(Point::afterTreble),
                lower.afterShare + share * (upper.afterShare - lower.afterShare),
                mix.applyAsDouble(Point::stiffness));
    }
}
