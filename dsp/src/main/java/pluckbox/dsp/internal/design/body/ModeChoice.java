package pluckbox.dsp.internal.design.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.InverseFilter;

/** Chooses resonators greedily: each step adds the mode that most reduces the error of a short table. */
final class ModeChoice {
    private static final double[] ISOLATIONS_HZ = {12, 30, 75};

    /** Candidates are tried strongest first. A weaker one is preferred only if its cost is lower by this fraction. */
    private static final double MIN_IMPROVEMENT = 0.005;

    private final BandGrid grid;
    private final TableFit fit;
    private final double[] window;
    private final double[] fixedGains;

    ModeChoice(BandGrid grid, TableFit fit, double[] window, double[] fixedGains) {
        this.grid = grid;
        this.fit = fit;
        this.window = window;
        this.fixedGains = fixedGains;
    }

    /** Removes the modes and applies the window. The inverse filters are causal, so later samples are not needed. */
    TableFit.Fit windowed(double[] response, List<Mode> modes) {
        double[] table = InverseFilter.removeAll(Arrays.copyOf(response, window.length), modes);
        Arrays.setAll(table, n -> table[n] * window[n]);
        return new TableFit.Fit(table, modes);
    }

    /** Adds candidates to {@code given} up to {@code count}, and returns the given ones, then the rest in rising order. */
    List<Mode> choose(double[] response, List<Mode> given, List<Mode> candidates, int count) {
        List<Mode> chosen = new ArrayList<>(given);
        List<Mode> left = new ArrayList<>(candidates);
        while (chosen.size() < count && !left.isEmpty()) {
            Mode best = best(response, chosen, left);
            chosen.add(best);
            left.removeIf(mode -> mode.hz() == best.hz());
        }

        // Reconsider each choice once, since later choices may have made it less useful.
        for (int i = given.size(); i < chosen.size() && !left.isEmpty(); i++) {
            left.add(chosen.remove(given.size()));
            Mode best = best(response, chosen, left);
            chosen.add(best);
            left.removeIf(mode -> mode.hz() == best.hz());
        }
        chosen.subList(given.size(), chosen.size()).sort(Comparator.comparingDouble(Mode::hz));
        return chosen;
    }

    private Mode best(double[] response, List<Mode> chosen, List<Mode> left) {
        double[] residual = InverseFilter.removeAll(Arrays.copyOf(response, window.length), chosen);
        double[] gains = grid.withResonators(fixedGains, chosen);
        Mode best = left.get(0);
        double least = Double.MAX_VALUE;
        for (Mode candidate : left) {
            for (double isolationHz : ISOLATIONS_HZ) {
                Mode mode =
                        TableFit.withScaledIsolation(candidate, StrictMath.log(isolationHz / candidate.isolationHz()));
                double cost =
                        fit.roughCost(windowed(residual, List.of(mode)).table(), grid.withResonators(gains, mode));
                if (cost < least * (1 - MIN_IMPROVEMENT)) {
                    least = cost;
                    best = mode;
                }
            }
        }
        return best;
    }
}
