package pluckbox.dsp.internal.design.string.fit;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/** One Gauss-Newton step, gathered from residuals that each depend on few of the unknowns. */
final class NormalEquations {
    /** Only the lower triangle is filled. */
    private final double[][] matrix;

    private final double[] gradient;
    private final int[] rowUnknowns;
    private final double[] rowSlopes;
    private int rowLength;

    /** The sum of the costs so far. */
    double cost;

    NormalEquations(int unknowns) {
        matrix = new double[unknowns][unknowns];
        gradient = new double[unknowns];
        rowUnknowns = new int[unknowns];
        rowSlopes = new double[unknowns];
    }

    /** Notes a derivative of the residual that is added next. */
    void slope(int unknown, double slope) {
        rowUnknowns[rowLength] = unknown;
        rowSlopes[rowLength++] = slope;
    }

    void addSquared(double residual, double weight) {
        cost += weight * residual * residual / 2;
        add(residual, weight);
    }

    /** Costs the residual's size, rounded within {@code softness} of 0, so that outliers pull no harder than the rest. */
    void addAbsolute(double residual, double weight, double softness) {
        double size = Math.sqrt(residual * residual + softness * softness);
        cost += weight * size;
        add(residual, weight / size);
    }

    private void add(double residual, double weight) {
        for (int i = 0; i < rowLength; i++) {
            double weighted = weight * rowSlopes[i];
            gradient[rowUnknowns[i]] += weighted * residual;
            for (int j = 0; j <= i; j++) {
                int first = rowUnknowns[i];
                int second = rowUnknowns[j];
                matrix[Math.max(first, second)][Math.min(first, second)] += weighted * rowSlopes[j];
            }
        }
        rowLength = 0;
    }

    /** How firmly the residuals hold an unknown. */
    double curvature(int unknown) {
        return matrix[unknown][unknown];
    }

    /** The step to the least cost, with {@code damping} added to the diagonal. */
    double[] solve(double[] damping) {
        double[][] full = new double[gradient.length][gradient.length];
        for (int i = 0; i < full.length; i++) {
            for (int j = 0; j <= i; j++) {
                full[i][j] = matrix[i][j];
                full[j][i] = matrix[i][j];
            }
            full[i][i] += damping[i];
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(full, false))
                .getSolver()
                .solve(new ArrayRealVector(gradient).mapMultiply(-1))
                .toArray();
    }
}
