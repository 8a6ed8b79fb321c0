package pluckbox.dsp.internal.design.body;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.DelayLoop;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.InverseFilter;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.MinimumPhase;

/**
 * Factors a body into an excitation table and resonators. The steps are conversion to minimum phase, artificial
 * damping, inverse filtering, windowing, correction and quantisation to 16 bits.
 *
 * @param damped the first response in minimum phase after artificial damping, which the body approximates
 * @param checks the aliasing figures of the conversion to minimum phase
 */
public record BodyFactoring(Body body, double[] damped, MinimumPhase checks) {
    private static final double FIRST_ISOLATION_HZ = 40;

    public static BodyFactoring of(BodyTarget target, BodyOptions options) {
        MinimumPhase checks = MinimumPhase.of(target.response());
        double[] whole = checks.response(Math.max(target.response().length, options.tableSamples()));
        List<Mode> modes = target.modes().stream()
                .map(peak -> new Mode(peak.hz(), Math.min(peak.q(), options.maxQ()), peak.q(), FIRST_ISOLATION_HZ))
                .toList();
        TableDesigner undamped = new TableDesigner(whole, options);
        BodyFilter bodyFilter = options.resonators() == BodyOptions.Resonators.LOOPS
                ? looped(LoopDesign.find(
                        modes, loops -> undamped.through(looped(loops)).plainCost()))
                : BodyFilter.NONE;
        List<Mode> air =
                target.airMode() < 0 || options.modes() == 0 ? List.of() : List.of(modes.get(target.airMode()));
        List<Mode> others = IntStream.range(0, modes.size())
                .filter(i -> i != target.airMode())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -target.modes().get(i).gain()))
                .map(modes::get)
                .toList();
        List<Mode> chosen = undamped.through(bodyFilter).choose(air, others, options.modes());

        double[] damped = damp(whole, chosen);
        TableDesigner designer = new TableDesigner(damped, options);
        TableFit.Fit fit;
        boolean fourthOrder = options.resonators() == BodyOptions.Resonators.PARALLEL4;
        if (fourthOrder || options.resonators() == BodyOptions.Resonators.PARALLEL) {
            BankDesign bank =
                    BankDesign.of(damped, chosen, fourthOrder, options.window().shape(options.tableSamples()));
            bodyFilter = new BodyFilter(Cascade.NONE, List.of(), bank.modes());
            designer = designer.through(bodyFilter);
            fit = designer.corrected(new TableFit.Fit(bank.table(), List.of()), false);
        } else {
            designer = designer.through(bodyFilter);
            fit = designer.corrected(designer.windowed(chosen), true);
        }

        Mode[] resonators = fit.modes().toArray(Mode[]::new);
        if (options.excitation() == BodyOptions.Excitation.NOISE) {
            BurstDesign noise = BurstDesign.of(
                    fit.table(),
                    designer.levels,
                    designer.grid,
                    designer.grid.withResonators(designer.gains, fit.modes()));
            BodyFilter shaped = new BodyFilter(noise.shaping(), bodyFilter.loops(), bodyFilter.bank());
            return new BodyFactoring(
                    new Body(Knock.RATE_HZ, new ExcitationTable[0], noise.burst(), shaped, resonators), damped, checks);
        }
        return new BodyFactoring(
                new Body(Knock.RATE_HZ, tables(target, chosen, fit, bodyFilter, options), null, bodyFilter, resonators),
                damped,
                checks);
    }

    private static BodyFilter looped(List<DelayLoop> loops) {
        return new BodyFilter(Cascade.NONE, loops, List.of());
    }

    /** Each damping filter is in minimum phase, so the response stays so. */
    private static double[] damp(double[] response, List<Mode> modes) {
        double[] damped = response;
        for (Mode mode : modes) {
            damped = mode.q() < mode.measuredQ() ? InverseFilter.damp(damped, mode, Knock.RATE_HZ) : damped;
        }
        return damped;
    }

    /** Designs one table for each response. All of them use the resonators of the first. */
    private static ExcitationTable[] tables(
            BodyTarget target, List<Mode> chosen, TableFit.Fit first, BodyFilter bodyFilter, BodyOptions options) {
        Emphasis emphasis = switch (options.emphasis()) {
            case FLAT -> Emphasis.flattening(first.table());
            case LOUDNESS -> Emphasis.EQUAL_LOUDNESS;
            case NONE -> Emphasis.NONE;
        };
        List<ExcitationTable> tables = new ArrayList<>();
        target.responses().forEach((note, response) -> {
            double[] table = first.table();
            if (!tables.isEmpty()) {
                TableDesigner designer = new TableDesigner(
                                damp(MinimumPhase.of(response).response(response.length), chosen), options)
                        .through(bodyFilter);
                table = designer.corrected(designer.windowed(first.modes()), false)
                        .table();
            }
            tables.add(ExcitationTable.quantise(note, MinimumPhase.ofTable(table), emphasis));
        });
        return tables.toArray(ExcitationTable[]::new);
    }
}
