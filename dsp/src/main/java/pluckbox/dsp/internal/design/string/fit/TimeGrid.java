package pluckbox.dsp.internal.design.string.fit;

import java.util.stream.DoubleStream;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Steps of time from the start of the views, short in the attack and long later, over which power counts as steady. */
final class TimeGrid {
    private static final double[] EDGES = DoubleStream.iterate(
                    0, t -> t < NoteSpectra.SECONDS, t -> t + RealTimeMath.clamp(t / 12, 0.002, 0.045))
            .toArray();

    static final int STEPS = EDGES.length - 1;

    private TimeGrid() {}

    /** The middle of a step, in seconds. */
    static double time(int step) {
        return (EDGES[step] + EDGES[step + 1]) / 2;
    }

    /** The integral of a power that is given at each step. */
    static double energy(double[] powers) {
        double sum = 0;
        for (int step = 0; step < STEPS; step++) {
            sum += powers[step] * (EDGES[step + 1] - EDGES[step]);
        }
        return sum;
    }

    /** The share that each step from {@code first} on has in the power under one Hann window. */
    record Window(double start, double length, int first, double[] shares) {
        static Window of(int firstSample, int samples) {
            double start = (double) firstSample / Knock.RATE_HZ;
            double length = (double) samples / Knock.RATE_HZ;
            int first = 0;
            while (EDGES[first + 1] <= start) {
                first++;
            }
            int end = first;
            while (end < STEPS && EDGES[end] < start + length) {
                end++;
            }
            double[] shares = new double[end - first];
            for (int step = first; step < end; step++) {
                shares[step - first] =
                        shareUpTo((EDGES[step + 1] - start) / length) - shareUpTo((EDGES[step] - start) / length);
            }
            return new Window(start, length, first, shares);
        }

        /** The integral of the window's square, from 0 to 1. */
        private static double shareUpTo(double place) {
            double angle = 2 * Math.PI * RealTimeMath.clamp(place, 0, 1);
            return (angle - 4 / 3.0 * RealTimeMath.sin(angle) + RealTimeMath.sin(2 * angle) / 6) / (2 * Math.PI);
        }

        double mean(double[] powers) {
            double sum = 0;
            for (int i = 0; i < shares.length; i++) {
                sum += shares[i] * powers[first + i];
            }
            return sum;
        }

        /** The mean power that a unit of energy at one instant adds. */
        double weightAt(double time) {
            double height = RealTimeMath.sin(Math.PI * RealTimeMath.clamp((time - start) / length, 0, 1));
            return height * height * height * height / (0.375 * length);
        }
    }
}
