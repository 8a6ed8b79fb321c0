package pluckbox.dsp.internal.design.string.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pluckbox.dsp.internal.body.Dynamics;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Pick;

/** Finds where the pick's lowpass must lie at each velocity for the treble to have the share that the takes have. */
final class DynamicsFit {
    /** Takes are pooled in the ranges of velocity that end below each of these. */
    private static final int[] POOL_ENDS = {35, 68, SharedBody.VELOCITY, 128};

    /** The lowpass moves at most this far from where it is at the usual velocity. */
    private static final double MOST_UP_OCTAVES = 1.5;

    private static final double MOST_DOWN_OCTAVES = 3.5;

    /**
     * A lowpass far above the treble has no room to brighten it. So the whole curve is lowered as far as is needed, up
     * to this, and the tables are fitted brighter.
     */
    private static final double LOWEST_BASE_OCTAVES = -1.5;

    private static final double BASE_STEP_OCTAVES = 0.25;

    /** What is assumed of a pool weighs as much as this many takes. */
    private static final double USUAL_WEIGHT = 0.25;

    /** A take's weight in a key's depth falls by e over this many semitones, and a depth of 2 costs this many dB. */
    private static final double REACH_SEMITONES = 2.5;

    private static final double DEPTH_PULL_DB = 1;
    private static final double LEAST_DEPTH = 0.3;
    private static final double MOST_DEPTH = 2.5;

    /** A softer or harder take, with the usual takes of its key. */
    record Pair(List<Take> usual, Take other, int velocity) {}

    private DynamicsFit() {}

    static Dynamics of(List<Pair> pairs) {
        if (pairs.isEmpty()) {
            return Dynamics.USUAL;
        }
        List<List<Pair>> pools = List.copyOf(pairs.stream()
                .collect(Collectors.groupingBy(DynamicsFit::poolOf, TreeMap::new, Collectors.toList()))
                .values());
        double base = 0;
        while (base > LOWEST_BASE_OCTAVES && !reaches(pools, base)) {
            base -= BASE_STEP_OCTAVES;
        }
        List<Dynamics.Point> points = new ArrayList<>(List.of(new Dynamics.Point(SharedBody.VELOCITY, base)));
        for (List<Pair> pool : pools) {
            int velocity = (int)
                    Math.round(pool.stream().mapToInt(Pair::velocity).average().orElseThrow());
            double shift = (pool.size() * shift(pool, base) + USUAL_WEIGHT * Dynamics.USUAL.octavesAt(velocity))
                    / (pool.size() + USUAL_WEIGHT);
            points.add(new Dynamics.Point(velocity, base + shift));
        }
        points.sort(Comparator.comparingInt(Dynamics.Point::velocity));
        extend(points, points.get(0), 1);
        extend(
                points,
                points.stream()
                        .max(Comparator.comparingInt(Dynamics.Point::velocity))
                        .orElseThrow(),
                127);
        Dynamics curve = rising(new Dynamics(points), base);
        List<Dynamics.Depth> depths = pairs.stream()
                .map(pair -> pair.other.key())
                .distinct()
                .map(key -> new Dynamics.Depth(key, depth(pairs, curve, key, true), depth(pairs, curve, key, false)))
                .toList();
        return new Dynamics(curve.points(), depths);
    }

    /** By bisection, on the softer or the harder takes near a key, since registers differ in how they answer the pick. */
    private static double depth(List<Pair> pairs, Dynamics curve, int key, boolean soft) {
        List<Pair> near = pairs.stream()
                .filter(pair -> (pair.velocity < SharedBody.VELOCITY) == soft
                        && Math.abs(pair.other.key() - key) <= 3 * REACH_SEMITONES)
                .toList();
        double base = curve.octavesAt(SharedBody.VELOCITY);
        double low = LEAST_DEPTH;
        double high = MOST_DEPTH;
        while (high - low > 0.02) {
            double depth = (low + high) / 2;
            double tooDeep = DEPTH_PULL_DB * (depth - 1);
            for (Pair pair : near) {
                double weight = StrictMath.exp(-Math.abs(pair.other.key() - key) / REACH_SEMITONES);
                double excess = excessDb(List.of(pair), base, depth * (curve.octavesAt(pair.velocity) - base));
                tooDeep += weight * (soft ? -excess : excess);
            }
            if (tooDeep > 0) {
                high = depth;
            } else {
                low = depth;
            }
        }
        return Math.rint(20 * (low + high) / 2) / 20;
    }

    private static int poolOf(Pair pair) {
        int pool = 0;
        while (pair.velocity >= POOL_ENDS[pool]) {
            pool++;
        }
        return pool;
    }

    private static boolean reaches(List<List<Pair>> pools, double base) {
        return pools.stream()
                .allMatch(pool ->
                        excessDb(pool, base, MOST_UP_OCTAVES) >= 0 && excessDb(pool, base, -MOST_DOWN_OCTAVES) <= 0);
    }

    /** By bisection, since the treble's share grows with the shift. */
    private static double shift(List<Pair> pool, double base) {
        double low = -MOST_DOWN_OCTAVES;
        double high = MOST_UP_OCTAVES;
        while (high - low > 0.02) {
            double middle = (low + high) / 2;
            if (excessDb(pool, base, middle) > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return (low + high) / 2;
    }

    /** How much more treble the usual takes would have than the pool's, with the lowpass shifted by some octaves. */
    private static double excessDb(List<Pair> pool, double base, double shift) {
        double sum = 0;
        for (Pair pair : pool) {
            double noteHz = pair.other.pitch().hz();
            for (Take usual : pair.usual) {
                double shifted = usual.trebleShareDb(
                        hz -> Pick.lowpassGain(base + shift, noteHz, hz) / Pick.lowpassGain(base, noteHz, hz));
                sum += (shifted - pair.other.trebleShareDb(hz -> 1)) / pair.usual.size();
            }
        }
        return sum / pool.size();
    }

    /** Beyond the softest and the hardest take, the curve goes on at the usual slope. */
    private static void extend(List<Dynamics.Point> points, Dynamics.Point end, int velocity) {
        if (end.velocity() != velocity) {
            double further = Dynamics.USUAL.octavesAt(velocity) - Dynamics.USUAL.octavesAt(end.velocity());
            points.add(new Dynamics.Point(velocity, end.octaves() + further));
        }
    }

    /** A harder pluck is never duller, whatever a few takes say. */
    private static Dynamics rising(Dynamics dynamics, double base) {
        List<Dynamics.Point> points = new ArrayList<>();
        double least = -Dynamics.MOST_OCTAVES;
        for (Dynamics.Point point : dynamics.points()) {
            double most = point.velocity() <= SharedBody.VELOCITY ? base : Dynamics.MOST_OCTAVES;
            least = RealTimeMath.clamp(Math.rint(100 * point.octaves()) / 100, least, most);
            points.add(new Dynamics.Point(point.velocity(), least));
        }
        return new Dynamics(points);
    }
}
