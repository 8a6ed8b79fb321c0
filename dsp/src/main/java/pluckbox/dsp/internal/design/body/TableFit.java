package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Corrects the spectral error that windowing causes in a table. Damped Gauss-Newton steps adjust its samples, weighted
 * by the window, and the resonators' isolation bandwidths, until the band levels of the whole body match.
 */
final class TableFit {
    private static final double DB = 10 / StrictMath.log(10);

    /** Errors count less in bands far below the floor, and in bands outside the range of the quoted error. */
    private static final double SOFT_FLOOR_DB = 8;

    private static final double OUTER_WEIGHT = 0.25;
    /** With a wider isolation the table has a deep notch at the mode, which is heard when the air mode is retuned. */
    private static final double MAX_ISOLATION_HZ = 120;

    private static final double RESOLUTION = 0.4;
    private static final double SMOOTH_SHARE = 0.03;

    /** The iteration stops when a round lowers the cost by less than this fraction. */
    private static final double MIN_IMPROVEMENT = 0.004;

    private final BandGrid grid;
    private final double[] window;
    private final double[] fixedGains;
    private final double floorPower;
    private final double[] wanted = new double[Bands.COUNT];
    private final double[] weights = new double[Bands.COUNT];

    /** For each band, a Gaussian over the bands, as wide as the table's frequency resolution. */
    private final double[][] smoothingKernels = new double[Bands.COUNT][];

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
        double resolutionHz = RESOLUTION * Knock.RATE_HZ / window.length;
        double[] centres = IntStream.range(0, Bands.COUNT)
                .mapToDouble(band -> Bands.edgeHz(band + 0.5))
                .toArray();
        for (int band = 0; band < Bands.COUNT; band++) {
            double centre = centres[band];
            double[] gaussian = Arrays.stream(centres)
                    .map(hz -> (hz - centre) / resolutionHz)
                    .map(x -> StrictMath.exp(-x * x / 2))
                    .toArray();
            smoothingKernels[band] =
                    Signals.times(gaussian, 1 / Arrays.stream(gaussian).sum());
        }
    }

    /** The weighted sum of squared errors in dB. */
    double cost(Fit fit) {
        double[] errors = errors(fit.table, grid.withResonators(fixedGains, fit.modes));
        return Signals.energy(errors, 0, errors.length);
    }

    /**
     * The part of the cost that correcting the table is unlikely to remove: errors that change from band to band faster
     * than a table of this length can follow.
     */
    double roughCost(double[] table, double[] gains) {
        double[] errors = errors(table, gains);
        double cost = 0;
        for (int band = 0; band < Bands.COUNT; band++) {
            double smooth = 0;
            for (int other = 0; other < Bands.COUNT; other++) {
                smooth += smoothingKernels[band][other] * errors[other] / weights[other];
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
        for (int round = 0; round < rounds && least < (1 - MIN_IMPROVEMENT) * before; round++) {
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

    /** The Jacobian at one iterate. There are far fewer bands than samples, so the step is solved in its dual form. */
    private final class Step {
        private final Fit from;
        private final double[] errors;

        private final DampedLeastSquares equations;
        private final double sampleScale;

        Step(Fit from, boolean moveIsolations) {
            this.from = from;
            int length = from.table.length;
            Spectrum spectrum = Spectrum.of(from.table, grid.transformSize);
            double[] gains = grid.withResonators(fixedGains, from.modes);
            double[] power = grid.power(spectrum, gains);
            double[] means = grid.means(power);
            errors = errors(means);
            sampleScale = Math.sqrt(Signals.energy(from.table, 0, length) / length);
            double[][] jacobian = new double[Bands.COUNT][length + from.modes.size()];
            for (int band = 0; band < Bands.COUNT; band++) {
                double[] row = bandGradient(spectrum, gains, band);
                double scale = weights[band] * DB / (means[band] + floorPower) * sampleScale;
                for (int n = 0; n < length; n++) {
                    jacobian[band][n] = scale * row[n] * window[n];
                }
            }
            for (int m = 0; moveIsolations && m < from.modes.size(); m++) {
                Mode mode = from.modes.get(m);
                double[] own = grid.withResonators(grid.ones(), mode);
                double[] without = IntStream.range(0, own.length)
                        .mapToDouble(i -> power[i] / own[i])
                        .toArray();
                double[] moved = errors(grid.means(grid.withResonators(without, withScaledIsolation(mode, -0.01))));
                for (int band = 0; band < Bands.COUNT; band++) {
                    jacobian[band][length + m] = (moved[band] - errors[band]) / 0.01;
                }
            }
            equations = new DampedLeastSquares(jacobian);
        }

        /** The gradient of a band's mean power with respect to the samples: the inverse transform of that band. */
        private double[] bandGradient(Spectrum spectrum, double[] gains, int band) {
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
            double[] move = equations.solve(errors, damping);
            double[] table = from.table.clone();
            Arrays.setAll(table, n -> table[n] + sampleScale * window[n] * move[n]);
            return new Fit(
                    table,
                    IntStream.range(0, from.modes.size())
                            .mapToObj(m -> withScaledIsolation(from.modes.get(m), move[table.length + m]))
                            .toList());
        }
    }

    /**
     * Scales the isolation by exp(logChange). The mode keeps a peak of 3 dB, so that the air parameters stay audible.
     */
    static Mode withScaledIsolation(Mode mode, double logChange) {
        double least = Math.min(0.4 * mode.bandwidthHz(), MAX_ISOLATION_HZ / 2);
        double isolationHz =
                RealTimeMath.clamp(mode.isolationHz() * StrictMath.exp(logChange), least, MAX_ISOLATION_HZ);
        return new Mode(mode.hz(), mode.q(), mode.measuredQ(), isolationHz);
    }
}
