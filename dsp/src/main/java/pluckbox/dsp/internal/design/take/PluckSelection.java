package pluckbox.dsp.internal.design.take;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pluckbox.dsp.internal.design.Signals;

/** Collects plucks within a budget of memory, and leaves out those for which there is a better take. */
public final class PluckSelection {
    /** The notes are stored in 16 bits, so this is 28 MB. */
    public static final int MAX_SECONDS = 290;

    /** Over the budget, notes are first cut to this length, which is enough for a fit. */
    private static final double SHORTENED_SECONDS = 2.6;

    /** A shorter note tells little about decay. */
    public static final double SHORT_SECONDS = 0.8;

    /** A note that decays this many times faster than those near it in pitch was muted. */
    private static final double MUTED_RATIO = 4;

    private static final double MIN_MUTED_RATE = 55;
    private static final int NEAR_SEMITONES = 7;

    /** A pluck that was left out, and why. */
    public record Rejection(Pluck pluck, String reason) {}

    private final List<Pluck> plucks = new ArrayList<>();
    private int surplus;

    public void add(Pluck pluck) {
        plucks.add(pluck);
        if (seconds() > MAX_SECONDS) {
            plucks.replaceAll(kept -> kept.shortened(SHORTENED_SECONDS));
        }
        while (seconds() > MAX_SECONDS) {
            plucks.remove(Collections.min(plucks, Comparator.comparingDouble(this::worth)));
            surplus++;
        }
    }

    private double seconds() {
        return plucks.stream()
                .mapToDouble(pluck -> pluck.note().lengthSeconds())
                .sum();
    }

    /** A take is worth more the further its level is from the other takes of its key, so that the layers survive. */
    private double worth(Pluck pluck) {
        List<Pluck> others = takesOf(pluck).toList();
        double distanceDb = others.stream()
                .mapToDouble(
                        other -> Math.abs(other.note().levelDb() - pluck.note().levelDb()))
                .min()
                .orElse(1_000);
        return (isSound(pluck) || others.isEmpty() ? 0 : -100) + (distanceDb + 1) / (others.size() + 1);
    }

    private Stream<Pluck> takesOf(Pluck pluck) {
        return plucks.stream()
                .filter(other -> !other.equals(pluck)
                        && other.note().key() == pluck.note().key());
    }

    private static boolean isSound(Pluck pluck) {
        return !pluck.clipped() && !pluck.overlapped() && pluck.note().lengthSeconds() >= SHORT_SECONDS;
    }

    /** How many repeated takes did not fit in the budget. */
    public int surplus() {
        return surplus;
    }

    /** Removes and returns the takes that would only make the fit worse. */
    public List<Rejection> prune() {
        List<Rejection> rejections = plucks.stream()
                .flatMap(pluck -> fault(pluck).map(reason -> new Rejection(pluck, reason)).stream())
                .toList();
        rejections.forEach(rejection -> plucks.remove(rejection.pluck));
        return rejections;
    }

    private Optional<String> fault(Pluck pluck) {
        if (isMuted(pluck)) {
            return Optional.of("it is a muted string");
        }
        if (!isSound(pluck) && takesOf(pluck).anyMatch(other -> isSound(other) && !isMuted(other))) {
            String fault = pluck.clipped() ? "is clipped" : pluck.overlapped() ? "overlaps another string" : "is short";
            return Optional.of("it " + fault + ", and note " + pluck.note().key() + " has a better take");
        }
        boolean isFragment = pluck.note().lengthSeconds() < 0.5
                && plucks.stream()
                        .filter(PluckSelection::isSound)
                        .anyMatch(other ->
                                other.note().source().equals(pluck.note().source()));
        return isFragment ? Optional.of("it is much shorter than the other notes") : Optional.empty();
    }

    private boolean isMuted(Pluck pluck) {
        List<Pluck> others =
                plucks.stream().filter(other -> !other.equals(pluck)).toList();
        List<Pluck> near = others.stream()
                .filter(other -> Math.abs(other.note().key() - pluck.note().key()) <= NEAR_SEMITONES)
                .toList();
        double[] usual = (near.isEmpty() ? others : near)
                .stream().mapToDouble(PluckSelection::relativeDecay).toArray();
        return usual.length > 0 && relativeDecay(pluck) > Math.max(MIN_MUTED_RATE, MUTED_RATIO * Signals.median(usual));
    }

    /** Above 220 Hz, the decay rate of a free string grows about in proportion to its pitch. */
    private static double relativeDecay(Pluck pluck) {
        return pluck.decayRate() / Math.max(1, pluck.note().pitch().hz() / 220);
    }

    /** By key, and from soft to loud. */
    public List<Pluck> plucks() {
        return plucks.stream()
                .sorted(Comparator.comparingInt((Pluck pluck) -> pluck.note().key())
                        .thenComparingDouble(pluck -> pluck.note().levelDb()))
                .toList();
    }
}
