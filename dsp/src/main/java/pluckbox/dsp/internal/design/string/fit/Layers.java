package pluckbox.dsp.internal.design.string.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Dynamics;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Pick;

/**
 * Finds how hard each take was played, and so its velocity. A harder pluck is louder and brighter, and both count, since
 * sample libraries are often evened out in level. Only takes of the same key are compared.
 */
final class Layers {
    /** A dB more in the treble's share counts like this many dB of level. */
    private static final double TREBLE_WEIGHT = 0.5;

    /** Takes that differ by less than this are repeats of one pluck. */
    private static final double SAME_DB = 1.5;

    /** Velocity 127 is this much stronger than the velocity at which notes are fitted. */
    private static final double HEADROOM_DB =
            2 * Signals.decibels(Pick.strength(127) / Pick.strength(SharedBody.VELOCITY));

    private final List<Take> takes;

    /** For each take, its dB above the usual pluck of its key. */
    private final double[] strengths;

    private final SortedMap<Integer, List<Take>> usualTakes = new TreeMap<>();

    Layers(List<Take> takes) {
        this.takes = takes;
        double[] scores = takes.stream()
                .mapToDouble(take -> take.levelDb() + TREBLE_WEIGHT * take.trebleShareDb(hz -> 1))
                .toArray();
        Map<Integer, List<Integer>> keys = IntStream.range(0, scores.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> takes.get(i).key(), TreeMap::new, Collectors.toList()));
        boolean named = takes.stream().noneMatch(take -> take.layer().isEmpty());
        double[] hardness = named ? meansOfLayers(scores, keys) : scores;
        double[] layers = Arrays.stream(hardness).distinct().toArray();
        strengths = new double[scores.length];
        keys.forEach((key, indices) -> {
            double[] own = indices.stream().mapToDouble(i -> hardness[i]).toArray();
            double usual = nearest(own, usualOf(named ? layers : own));
            double same = named ? 0 : SAME_DB;
            indices.forEach(i -> strengths[i] = Math.abs(hardness[i] - usual) <= same ? 0 : hardness[i] - usual);
            usualTakes.put(
                    key,
                    indices.stream()
                            .filter(i -> strengths[i] == 0)
                            .map(takes::get)
                            .toList());
        });
    }

    /** Where the takes' names say which belong together, each has its layer's score: score = key's part + layer's part. */
    private double[] meansOfLayers(double[] scores, Map<Integer, List<Integer>> keys) {
        double[] layerParts = new double[scores.length];
        double[] keyParts = new double[scores.length];
        Map<String, List<Integer>> layers = IntStream.range(0, scores.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> takes.get(i).layer()));
        for (int pass = 0; pass < 8; pass++) {
            keys.values().forEach(indices -> setMean(keyParts, indices, scores, layerParts));
            layers.values().forEach(indices -> setMean(layerParts, indices, scores, keyParts));
        }
        return layerParts;
    }

    private static void setMean(double[] parts, List<Integer> indices, double[] scores, double[] otherParts) {
        double mean = indices.stream()
                .mapToDouble(i -> scores[i] - otherParts[i])
                .average()
                .orElseThrow();
        indices.forEach(i -> parts[i] = mean);
    }

    /** Of one or two, the harder is the usual pluck. Of more, it is the one that leaves the hardest at about 127. */
    private static double usualOf(double[] hardness) {
        double hardest = Arrays.stream(hardness).max().orElseThrow();
        double softest = Arrays.stream(hardness).min().orElseThrow();
        if (hardness.length < 3) {
            return hardest;
        }
        double aim = hardest - Math.min(1.4 * HEADROOM_DB, (hardest - softest) / 3);
        return nearest(hardness, aim);
    }

    private static double nearest(double[] values, double aim) {
        return Arrays.stream(values)
                .boxed()
                .min(Comparator.comparingDouble(value -> Math.abs(value - aim)))
                .orElseThrow();
    }

    /** For each key, the takes that are fitted at {@link SharedBody#VELOCITY}. */
    SortedMap<Integer, List<Take>> usualTakes() {
        return usualTakes;
    }

    int[] velocities() {
        return Arrays.stream(strengths).mapToInt(Layers::velocity).toArray();
    }

    private static int velocity(double strengthDb) {
        double strength = Pick.strength(SharedBody.VELOCITY) * RealTimeMath.gainOfDecibels(strengthDb);
        return IntStream.rangeClosed(1, 127)
                .boxed()
                .min(Comparator.comparingDouble(velocity -> Math.abs(Pick.strength(velocity) - strength)))
                .orElseThrow();
    }

    Dynamics dynamics() {
        int[] velocities = velocities();
        List<DynamicsFit.Pair> pairs = new ArrayList<>();
        for (int i = 0; i < velocities.length; i++) {
            if (velocities[i] != SharedBody.VELOCITY) {
                Take take = takes.get(i);
                pairs.add(new DynamicsFit.Pair(usualTakes.getOrDefault(take.key(), List.of()), take, velocities[i]));
            }
        }
        return DynamicsFit.of(pairs);
    }
}
