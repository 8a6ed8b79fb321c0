package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.MinimumPhase;
import pluckbox.dsp.internal.design.Signals;

/**
 * A designed filter and its target.
 *
 * @param hz the frequencies at which the two are compared
 * @param checks further figures, present only for a fit to measured gains
 */
public record FilterDesign(
        Cascade cascade,
        double[] hz,
        double[] wantedDb,
        @Nullable Checks checks) {
    /**
     * The aliasing figures, and the worst errors including the curve's extensions to DC and half the rate.
     *
     * @param powerErrorPercent the worst error of the power spectrum, relative to its peak
     * @param smoothed whether the gains were too jagged to be made minimum phase as they were
     */
    public record Checks(MinimumPhase phase, double wholeBandErrorDb, double powerErrorPercent, boolean smoothed) {}
    /** Errors are not counted further than this below the wanted peak. */
    private static final double RANGE_DB = 60;

    private static final int POINTS = 400;

    /** Compares on a logarithmic grid. */
    static FilterDesign between(Cascade cascade, double fromHz, double toHz, DoubleUnaryOperator wantedGain) {
        double[] hz = logGrid(fromHz, toHz);
        return new FilterDesign(
                cascade,
                hz,
                Arrays.stream(hz)
                        .map(f -> 2 * Signals.decibels(wantedGain.applyAsDouble(f)))
                        .toArray(),
                null);
    }

    static double[] logGrid(double fromHz, double toHz) {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> fromHz * StrictMath.pow(toHz / fromHz, i / (POINTS - 1.0)))
                .toArray();
    }

    /** The top of the audio band: 20 kHz at 48 kHz, and no more at higher rates. */
    static double topHz(int rateHz) {
        return Math.min(20_000, rateHz / 2.4);
    }

    public double[] gotDb() {
        return Arrays.stream(hz).map(f -> 2 * Signals.decibels(cascade.gain(f))).toArray();
    }

    private DoubleStream errors() {
        double floor = Arrays.stream(wantedDb).max().orElseThrow() - RANGE_DB;
        double[] got = gotDb();
        return IntStream.range(0, hz.length)
                .mapToDouble(i -> Math.abs(Math.max(floor, got[i]) - Math.max(floor, wantedDb[i])));
    }

    public double worstErrorDb() {
        return errors().max().orElseThrow();
    }

    public double rmsErrorDb() {
        return Math.sqrt(errors().map(error -> error * error).average().orElseThrow());
    }
}
