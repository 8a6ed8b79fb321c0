package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import java.util.List;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Mode;

/** Designs the table and resonators for one minimum-phase response, given a {@link BodyFilter} that follows them. */
final class TableDesigner {
    private static final int ROUNDS = 24;

    /** Longer tables get fewer rounds of correction, since they need it less and each round is slow. */
    private static final int LONGEST_FULLY_CORRECTED = 2_048;

    final BandGrid grid;
    final double[] levels;

    /** The body filter's power gain at each point of the grid. */
    final double[] gains;

    private final double[] whole;
    private final double[] window;
    private final double[] response;
    private final TableFit fit;
    private final ModeChoice choice;

    TableDesigner(double[] whole, BodyOptions options) {
        this(
                whole,
                options.window().shape(options.tableSamples()),
                new BandGrid(options.tableSamples()),
                Bands.levels(whole),
                BodyFilter.NONE);
    }

    private TableDesigner(double[] whole, double[] window, BandGrid grid, double[] levels, BodyFilter bodyFilter) {
        this.whole = whole;
        this.window = window;
        this.grid = grid;
        this.levels = levels;
        response = BodyFilterResponse.remove(Arrays.copyOf(whole, window.length), bodyFilter);
        gains = Arrays.stream(grid.hz)
                .map(hz -> BodyFilterResponse.powerGain(bodyFilter, hz))
                .toArray();
        fit = new TableFit(grid, levels, window, gains);
        choice = new ModeChoice(grid, fit, window, gains);
    }

    TableDesigner through(BodyFilter bodyFilter) {
        return new TableDesigner(whole, window, grid, levels, bodyFilter);
    }

    /** The cost with no resonator and no correction. */
    double plainCost() {
        return fit.cost(windowed(List.of()));
    }

    List<Mode> choose(List<Mode> given, List<Mode> candidates, int count) {
        return choice.choose(response, given, candidates, count);
    }

    TableFit.Fit windowed(List<Mode> modes) {
        return choice.windowed(response, modes);
    }

    TableFit.Fit corrected(TableFit.Fit start, boolean moveIsolations) {
        return fit.refine(
                start,
                moveIsolations,
                ROUNDS * LONGEST_FULLY_CORRECTED / Math.max(LONGEST_FULLY_CORRECTED, window.length));
    }
}
