package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Fits a {@link PowerSpectrumModel} to a magnitude response, ignoring phase, by Levenberg-Marquardt steps. */
final class MagnitudeFit {
    private static final double DB = 10 / StrictMath.log(10);
    private static final double[][] NO_JACOBIAN = new double[0][];

    /** Errors in dB fade out this far below the peak. */
    private static final double FLOOR = 1e-7;

    private static final int MAX_ROUNDS = 150;
    private static final int MAX_EXPONENT = 512;
    private static final double[] TRIAL_DAMPINGS = {0.04, 0.12, 0.4, 1.2};

    /** A residual as a function of the model's log power at one point. */
    private interface Residual {
        /** Returns the residual, and stores its derivative in {@code slopes}. */
        double at(int point, double logPower, double[] slopes);
    }

    private final double[] sines;
    private final double[] wanted;
    private final double[] weights;
    private final double logPeak;

    /** The weights multiply the errors in dB; the Chebyshev fit has none. */
    MagnitudeFit(double[] angles, double[] wantedDb, double[] weights) {
        sines = Arrays.stream(angles)
                .map(angle -> StrictMath.pow(StrictMath.sin(angle / 2), 2))
                .toArray();
        logPeak = Arrays.stream(wantedDb).max().orElseThrow() / DB;
        wanted = Arrays.stream(wantedDb)
                .map(level -> StrictMath.exp(level / DB - logPeak))
                .toArray();
        this.weights = weights;
    }

    private double decibelResidual(int point, double logPower, double[] slopes) {
        double power = StrictMath.exp(logPower - logPeak);
        slopes[point] = weights[point] * DB * power / (power + FLOOR);
        return weights[point] * DB * StrictMath.log((power + FLOOR) / (wanted[point] + FLOOR));
    }

    /** The weighted RMS error in dB. */
    double decibelError(PowerSpectrumModel model) {
        return Math.sqrt(cost(model, this::decibelResidual) / Signals.energy(weights, 0, weights.length));
    }

    /** The largest error of the power, as a share of the wanted peak. */
    double powerError(PowerSpectrumModel model) {
        double[] logs = model.logPower(sines, NO_JACOBIAN);
        return IntStream.range(0, logs.length)
                .mapToDouble(i -> Math.abs(StrictMath.exp(logs[i] - logPeak) - wanted[i]))
                .max()
                .orElseThrow();
    }

    /** The model with the gain that makes its weighted mean error in dB zero. */
    PowerSpectrumModel levelled(PowerSpectrumModel model) {
        double[] logs = model.logPower(sines, NO_JACOBIAN);
        double[] step = new double[model.parameters().length];
        for (int i = 0; i < logs.length; i++) {
            step[0] += weights[i] * weights[i] * (StrictMath.log(wanted[i] + FLOOR) + logPeak - logs[i]);
        }
        step[0] /= Signals.energy(weights, 0, weights.length);
        return model.moved(step);
    }

    PowerSpectrumModel leastDecibels(PowerSpectrumModel start) {
        return minimise(start, this::decibelResidual, MAX_ROUNDS);
    }

    /** Polya's algorithm: the best fit in the Lp norm tends to the best in the L-infinity norm as p grows. */
    PowerSpectrumModel chebyshev(PowerSpectrumModel start) {
        PowerSpectrumModel model = start;
        PowerSpectrumModel best = start;
        for (int exponent = 2; exponent <= MAX_EXPONENT; exponent *= 2) {
            double half = exponent / 2.0;
            double scale = powerError(model) + 1e-15;
            Residual residual = (point, logPower, slopes) -> {
                double power = StrictMath.exp(logPower - logPeak);
                double error = (power - wanted[point]) / scale;
                double emphasis = StrictMath.pow(Math.abs(error), half - 1);
                slopes[point] = half * emphasis * power / scale;
                return emphasis * error;
            };
            model = minimise(model, residual, MAX_ROUNDS / 2);
            best = powerError(model) < powerError(best) ? model : best;
        }
        return best;
    }

    /** Adds one second-order section at a time where it helps most, until the error in dB is low enough. */
    PowerSpectrumModel grown(int sections, double enoughDb) {
        PowerSpectrumModel model = levelled(PowerSpectrumModel.FLAT);
        for (int section = 0; section < sections && decibelError(model) > enoughDb; section++) {
            model = minimise(withBestPeak(model), this::decibelResidual, section < 6 ? 25 : 8);
        }
        return minimise(model, this::decibelResidual, MAX_ROUNDS / 3);
    }

    /** Matching pursuit: the peak or dip, of any trial width and frequency, that correlates best with the residual. */
    private PowerSpectrumModel withBestPeak(PowerSpectrumModel model) {
        double[] slopes = new double[sines.length];
        double[] residuals = residuals(model.logPower(sines, NO_JACOBIAN), this::decibelResidual, slopes);
        double bestGain = -1;
        double[] best = {1, 1, 0};
        for (int centre = 1; centre < sines.length - 1; centre += 2) {
            double w2 = sines[centre] / (1 - sines[centre]);
            for (double damping : TRIAL_DAMPINGS) {
                double correlation = 0;
                double energy = Double.MIN_NORMAL;
                for (int i = 0; i < sines.length; i++) {
                    double cosine = w2 * (1 - sines[i]);
                    double loss = damping * damping * sines[i] * cosine;
                    double shape = slopes[i] * loss / ((sines[i] - cosine) * (sines[i] - cosine) + loss);
                    correlation += shape * residuals[i];
                    energy += shape * shape;
                }
                if (correlation * correlation / energy > bestGain) {
                    bestGain = correlation * correlation / energy;
                    best = new double[] {Math.sqrt(w2), damping, -correlation / energy};
                }
            }
        }
        double ratio = StrictMath.exp(RealTimeMath.clamp(best[2] / 4, -0.9, 0.9));
        return model.withPair(false, best[0], best[1] * ratio).withPair(true, best[0], best[1] / ratio);
    }

    private static double[] residuals(double[] logs, Residual residual, double[] slopes) {
        double[] residuals = new double[logs.length];
        Arrays.setAll(residuals, i -> residual.at(i, logs[i], slopes));
        return residuals;
    }

    private double cost(PowerSpectrumModel model, Residual residual) {
        double[] residuals = residuals(model.logPower(sines, NO_JACOBIAN), residual, new double[sines.length]);
        return Signals.energy(residuals, 0, residuals.length);
    }

    private PowerSpectrumModel minimise(PowerSpectrumModel start, Residual residual, int rounds) {
        PowerSpectrumModel model = start;
        double cost = cost(model, residual);
        double damping = 1e-3;
        for (int round = 0; round < rounds; round++) {
            double before = cost;
            NormalEquations equations = linearised(model, residual);
            for (int attempt = 0; attempt < 12 && cost == before; attempt++) {
                PowerSpectrumModel next = model.moved(equations.step(damping));
                double nextCost = cost(next, residual);
                if (nextCost < cost) {
                    model = next;
                    cost = nextCost;
                }
                damping = cost < before ? Math.max(1e-10, damping / 5) : damping * 4;
            }
            if (!(cost < (1 - 1e-5) * before)) {
                break;
            }
        }
        return model;
    }

    private NormalEquations linearised(PowerSpectrumModel model, Residual residual) {
        int count = model.parameters().length;
        double[][] jacobian = new double[count][sines.length];
        double[] slopes = new double[sines.length];
        double[] residuals = residuals(model.logPower(sines, jacobian), residual, slopes);
        double[][] gram = new double[count][count];
        double[] descent = new double[count];
        for (int j = 0; j < count; j++) {
            double[] row = jacobian[j];
            Arrays.setAll(row, i -> row[i] * slopes[i]);
            descent[j] = -Signals.dot(row, residuals);
            for (int k = 0; k <= j; k++) {
                gram[j][k] = Signals.dot(row, jacobian[k]);
                gram[k][j] = gram[j][k];
            }
        }
        return new NormalEquations(gram, descent);
    }

    /** J'J and -J'r. All parameters are logarithms, so one damping suits them all. */
    private record NormalEquations(double[][] gram, double[] descent) {
        double[] step(double damping) {
            Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(gram);
            double added = damping * matrix.getTrace() / descent.length;
            for (int j = 0; j < descent.length; j++) {
                matrix.addToEntry(j, j, added);
            }
            try {
                return new CholeskyDecomposition(matrix, 1e-9, 0)
                        .getSolver()
                        .solve(new ArrayRealVector(descent))
                        .toArray();
            } catch (MathIllegalArgumentException e) {
                // Rounding has made the matrix indefinite. A zero step is rejected, which raises the damping.
                return new double[descent.length];
            }
        }
    }
}
