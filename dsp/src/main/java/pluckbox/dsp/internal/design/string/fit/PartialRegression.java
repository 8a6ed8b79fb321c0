package pluckbox.dsp.internal.design.string.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealVector;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Learns the levels of an instrument's partials from all its notes together, by Gaussian process regression. A level is
 * the sum of parts that differ in what they have in common with other partials' levels:
 *
 * <ul>
 *   <li>the body's fine response, the same at a frequency whichever note sounds it;
 *   <li>the pluck's pattern, alike for the same partial of nearby notes;
 *   <li>a broad shape, which drifts from note to note;
 *   <li>and what belongs to one pluck alone, which predicts nothing.
 * </ul>
 */
final class PartialRegression {
    private static final double PATTERN_DB = 4;
    private static final double PATTERN_OCTAVES = 0.4;
    private static final double PATTERN_SEMITONES = 12;
    private static final double SHAPE_DB = 15;
    private static final double SHAPE_OCTAVES = 2;
    private static final double SHAPE_SEMITONES = 100;
    private static final double OWN_SHAPE_DB = 4;
    private static final double OWN_SHAPE_OCTAVES = 1;

    /** Before anything is learnt, partials fall by this many dB an octave. */
    private static final double USUAL_SLOPE = -9;

    /** One partial of one note; the two logarithms are to base 2. */
    record Sample(int key, double logNumber, double logHz, double decibels) {
        static Sample of(Partials partials, int group, double decibels) {
            return new Sample(
                    partials.key(),
                    StrictMath.log(partials.numbers()[group]) / RealTimeMath.LN_2,
                    StrictMath.log(partials.hz(group)) / RealTimeMath.LN_2,
                    decibels);
        }
    }

    /** The sizes that differ most between instruments: the body's ripple, its width, and each pluck's own scatter. */
    record Scales(double bodyDb, double bodyOctaves, double ownDb) {}

    private final List<Sample> samples;
    private final Scales scales;
    private final double meanDb;
    private final double[] weights;

    /** Minus the logarithm of the samples' probability under these scales, but for a constant. */
    private final double surprise;

    PartialRegression(List<Sample> samples, Scales scales) {
        this.samples = samples;
        this.scales = scales;
        meanDb = samples.stream()
                .mapToDouble(sample -> sample.decibels - usualDb(sample))
                .average()
                .orElseThrow();
        double[][] covariances = new double[samples.size()][samples.size()];
        for (int i = 0; i < covariances.length; i++) {
            for (int j = 0; j <= i; j++) {
                covariances[i][j] = covariance(samples.get(i), samples.get(j));
                covariances[j][i] = covariances[i][j];
            }
            covariances[i][i] += scales.ownDb * scales.ownDb;
        }
        RealVector residuals = new ArrayRealVector(samples.stream()
                .mapToDouble(sample -> sample.decibels - usualDb(sample) - meanDb)
                .toArray());
        CholeskyDecomposition factors = new CholeskyDecomposition(new Array2DRowRealMatrix(covariances, false));
        RealVector solution = factors.getSolver().solve(residuals);
        weights = solution.toArray();
        surprise = residuals.dotProduct(solution) / 2
                + IntStream.range(0, weights.length)
                        .mapToDouble(i -> StrictMath.log(factors.getLT().getEntry(i, i)))
                        .sum();
    }

    /** The scales under which the samples are most likely, from a small grid. */
    static Scales likeliest(List<Sample> samples) {
        Scales best = new Scales(4, 0.1, 4);
        double least = Double.MAX_VALUE;
        for (double bodyDb : new double[] {2, 4, 7}) {
            for (double bodyOctaves : new double[] {0.04, 0.12, 0.35}) {
                for (double ownDb : new double[] {1.5, 3, 5}) {
                    Scales scales = new Scales(bodyDb, bodyOctaves, ownDb);
                    double surprise = new PartialRegression(samples, scales).surprise;
                    best = surprise < least ? scales : best;
                    least = Math.min(least, surprise);
                }
            }
        }
        return best;
    }

    private static double usualDb(Sample sample) {
        return USUAL_SLOPE * sample.logNumber;
    }

    private double covariance(Sample first, Sample second) {
        double octaves = Math.abs(first.logHz - second.logHz);
        double numberOctaves = Math.abs(first.logNumber - second.logNumber);
        double semitones = Math.abs(first.key - second.key);
        double shapeDistance = octaves / SHAPE_OCTAVES;
        return part(scales.bodyDb, octaves / scales.bodyOctaves)
                + part(PATTERN_DB, numberOctaves / PATTERN_OCTAVES + semitones / PATTERN_SEMITONES)
                + part(SHAPE_DB, shapeDistance * shapeDistance / 2 + semitones / SHAPE_SEMITONES)
                + (semitones == 0 ? part(OWN_SHAPE_DB, octaves / OWN_SHAPE_OCTAVES) : 0);
    }

    /** The covariance of a part with a standard deviation in dB, between two partials at some distance. */
    private static double part(double deviation, double distance) {
        return deviation * deviation * StrictMath.exp(-distance);
    }

    double predict(Sample sample) {
        double sum = meanDb + usualDb(sample);
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * covariance(sample, samples.get(i));
        }
        return sum;
    }
}
