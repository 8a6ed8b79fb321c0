package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Gives back to a table what its window took. Damped Gauss-Newton steps move its samples, within the window's shape,
 * and the resonators' isolations, until the band levels of the whole body match.
 */
final class TableFit {
    private static final double DB = 10 / StrictMath.log(10);

    /** Bands far below the floor are matched loosely, as are those outside the judged range. */
    private static final double SOFT_FLOOR_DB = 8;

    private static final double OUTER_WEIGHT = 0.25;
    /** Wider, and a resonator would lift a deep hole in the table, which retuning the air mode would lay bare. */
    private static final double MOST_ISOLATION_HZ = 120;

    private static final double REACH = 0.4;
    private static final double SMOOTH_SHARE = 0.03;

    /** Rounds stop once one gains less than this share. */
    private static final double LEAST_GAIN = 0.004;

    private final BandGrid grid;
    private final double[] window;
    private final double[] fixedGains;
    private final double floorPower;
    private final double[] wanted = new double[Bands.COUNT];
    private final double[] weights = new double[Bands.COUNT];

    /** For each band, the weights of the bands that a change in the table would move along with it. */
    private final double[][] reach = new double[Bands.COUNT][];

    /** A table and its resonators. */
    record Fit(double[] table, List<Mode> modes) {}

    /** {@code fixedGains} is the power gain of whatever else the table is played through. */
    TableFit(BandGrid grid, double[] levels, double[] window, double[] fixedGains) {
        this.grid = grid;
        this.window = window;
        this.fixedGains = fixedGains;
        floorPower = StrictMath.exp((Bands.floor(levels) - SOFT_FLOOR_DB) / DB);
        Arrays.setAll(wanted, band -> Signals.decibels(StrictMath.exp(levels[band] / DB) + floorPower));
        Arrays.setAll(weights, band -> band >= Bands.FIRST_JUDGED && band < Bands.END_JUDGED ? 1 : OUTER_WEIGHT);
        double reachHz = REACH * Knock.RATE_HZ / window.length;
        double[] centres = IntStream.range(0, Bands.COUNT)
                .mapToDouble(band -> Bands.edgeHz(band + 0.5))
                .toArray();
        for (int band = 0; band < Bands.COUNT; band++) {
            double centre = centres[band];
            double[] bell = Arrays.stream(centres)
                    .map(hz -> (hz - centre) / reachHz)
                    .map(x -> StrictMath.exp(-x * x / 2))
                    .toArray();
            reach[band] = Signals.times(bell, 1 / Arrays.stream(bell).sum());
        }
    }

    /** The weighted sum of squared errors in dB. */
    double cost(Fit fit) {
        double[] errors = errors(fit.table, grid.through(fixedGains, fit.modes));
        return Signals.energy(errors, 0, errors.length);
    }

    /**
     * The part of the cost that correcting the table is unlikely to remove: errors that change from band to band faster
     * than a table of this length can follow.
     */
    double stubbornCost(double[] table, double[] gains) {
        double[] errors = errors(table, gains);
        double cost = 0;
        for (int band = 0; band < Bands.COUNT; band++) {
            double smooth = 0;
            for (int other = 0; other < Bands.COUNT; other++) {
                smooth += reach[band][other] * errors[other] / weights[other];
            }
            double rough = errors[band] - weights[band] * smooth;
            cost += rough * rough + SMOOTH_SHARE * errors[band] * errors[band];
        }
        return cost;
    }

    private double[] errors(double[] table, double[] gains) {
        return errors(grid.means(grid.power(Spectrum.of(table, grid.transformSize), gains)));
    }

    private double[] errors(double[] means) {
        double[] errors = new double[Bands.COUNT];
        Arrays.setAll(errors, band -> weights[band] * (wanted[band] - Signals.decibels(means[band] + floorPower)));
        return errors;
    }

    Fit refine(Fit start, boolean moveIsolations, int rounds) {
        Fit best = start;
        double least = cost(best);
        double damping = 1;
        double before = Double.MAX_VALUE;
        for (int round = 0; round < rounds && least < (1 - LEAST_GAIN) * before; round++) {
            before = least;
            Step step = new Step(best, moveIsolations);
            for (int attempt = 0; attempt < 6; attempt++) {
                Fit next = step.take(damping);
                double cost = cost(next);
                if (cost < least) {
                    best = next;
                    least = cost;
                    damping = Math.max(damping / 4, 1e-4);
                    break;
                }
                damping *= 5;
            }
        }
        return best;
    }

    /** The fit's slopes at one place. There are far fewer bands than samples, so the step is solved in the bands. */
    private final class Step {
        private final Fit from;
        private final double[] errors;
        private final DMatrixRMaj slopes;
        private final DMatrixRMaj gram = new DMatrixRMaj(Bands.COUNT, Bands.COUNT);
        private final double sampleScale;

        Step(Fit from, boolean moveIsolations) {
            this.from = from;
            int length = from.table.length;
            Spectrum spectrum = Spectrum.of(from.table, grid.transformSize);
            double[] gains = grid.through(fixedGains, from.modes);
            double[] power = grid.power(spectrum, gains);
            double[] means = grid.means(power);
            errors = errors(means);
            sampleScale = Math.sqrt(Signals.energy(from.table, 0, length) / length);
            slopes = new DMatrixRMaj(Bands.COUNT, length + from.modes.size());
            for (int band = 0; band < Bands.COUNT; band++) {
                double[] row = sampleSlopes(spectrum, gains, band);
                double scale = weights[band] * DB / (means[band] + floorPower) * sampleScale;
                for (int n = 0; n < length; n++) {
                    slopes.set(band, n, scale * row[n] * window[n]);
                }
            }
            for (int m = 0; moveIsolations && m < from.modes.size(); m++) {
                Mode mode = from.modes.get(m);
                double[] own = grid.through(grid.ones(), mode);
                double[] without = IntStream.range(0, own.length)
                        .mapToDouble(i -> power[i] / own[i])
                        .toArray();
                double[] moved = errors(grid.means(grid.through(without, isolated(mode, -0.01))));
                for (int band = 0; band < Bands.COUNT; band++) {
                    slopes.set(band, length + m, (moved[band] - errors[band]) / 0.01);
                }
            }
            CommonOps_DDRM.multOuter(slopes, gram);
        }

        /** The slope of a band's mean power by each sample: the band's part of the spectrum, taken back to time. */
        private double[] sampleSlopes(Spectrum spectrum, double[] gains, int band) {
            Spectrum part = Spectrum.empty(grid.transformSize);
            double share = (double) grid.transformSize / (grid.starts[band + 1] - grid.starts[band]);
            for (int i = grid.starts[band]; i < grid.starts[band + 1]; i++) {
                int below = (int) grid.bin(i);
                for (int k = below; k <= below + 1; k++) {
                    double weight = share * gains[i] * (1 - Math.abs(grid.bin(i) - k));
                    part.re()[k] += weight * spectrum.re()[k];
                    part.im()[k] += weight * spectrum.im()[k];
                }
            }
            return part.signal();
        }

        Fit take(double damping) {
            DMatrixRMaj damped = gram.copy();
            for (int band = 0; band < Bands.COUNT; band++) {
                damped.add(band, band, damping * (gram.get(band, band) + 1));
            }
            DMatrixRMaj dual = new DMatrixRMaj(Bands.COUNT, 1);
            if (!CommonOps_DDRM.solve(damped, new DMatrixRMaj(errors), dual)) {
                return from;
            }
            DMatrixRMaj move = CommonOps_DDRM.multTransA(slopes, dual, null);
            double[] table = from.table.clone();
            Arrays.setAll(table, n -> table[n] + sampleScale * window[n] * move.get(n));
            return new Fit(
                    table,
                    IntStream.range(0, from.modes.size())
                            .mapToObj(m -> isolated(from.modes.get(m), move.get(table.length + m)))
                            .toList());
        }
    }

    /** A mode keeps at least 3 dB of its peak, so that the air parameters have something to work on. */
    static Mode isolated(Mode mode, double logChange) {
        double least = Math.min(0.4 * mode.bandwidthHz(), MOST_ISOLATION_HZ / 2);
        double isolationHz =
                RealTimeMath.clamp(mode.isolationHz() * StrictMath.exp(logChange), least, MOST_ISOLATION_HZ);
        return new Mode(mode.hz(), mode.q(), mode.measuredQ(), isolationHz);
    }
}
