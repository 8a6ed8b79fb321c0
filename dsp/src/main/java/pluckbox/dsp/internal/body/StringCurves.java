package pluckbox.dsp.internal.body;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How an instrument's strings change over its range. Each figure is given at some notes, is interpolated between them,
 * and stays level beyond. The share and the shelves, which may be 0, are interpolated linearly, and the rest
 * geometrically.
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
     * @param shelf the further loss in dB a second that partials well above {@code shelfHz} have; it grows as f^2 / (f^2
     *     + shelfHz^2)
     * @param beatCents how far apart the two planes are tuned; 0 leaves it to the engine
     */
    public record Point(
            double note,
            double decay,
            double treble,
            double afterDecay,
            double afterTreble,
            double afterShare,
            double stiffness,
            double shelf,
            double afterShelf,
            double shelfHz,
            double beatCents) {
        public static final double LEAST_SECONDS = 0.005;
        public static final double MOST_SECONDS = 60;
        public static final double MOST_STIFFNESS = 0.01;
        public static final double MOST_SHELF = 2_000;
        public static final double LEAST_SHELF_HZ = 100;
        public static final double USUAL_SHELF_HZ = 1_000;
        public static final double MOST_SHELF_HZ = 8_000;
        public static final double MOST_BEAT_CENTS = 3;

        /** A string without a shelf. */
        public Point(
                double note,
                double decay,
                double treble,
                double afterDecay,
                double afterTreble,
                double afterShare,
                double stiffness) {
            this(note, decay, treble, afterDecay, afterTreble, afterShare, stiffness, 0, 0, USUAL_SHELF_HZ, 0);
        }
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
                mix.applyAsDouble(Point::stiffness),
                lower.shelf + share * (upper.shelf - lower.shelf),
                lower.afterShelf + share * (upper.afterShelf - lower.afterShelf),
                mix.applyAsDouble(Point::shelfHz),
                mix.applyAsDouble(Point::beatCents));
    }
}
