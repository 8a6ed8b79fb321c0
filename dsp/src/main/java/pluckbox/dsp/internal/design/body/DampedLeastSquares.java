package pluckbox.dsp.internal.design.body;

import java.util.Arrays;

/**
 * The Levenberg-Marquardt step for far fewer equations than unknowns: x = J' (J J' + D)^-1 e, with D diagonal.
 *
 * <p>The sums are written out here because {@link TableFit} magnifies rounding: another order of the same additions
 * gives other tables, and the factory bodies must not change with the version of a library.
 */
final class DampedLeastSquares {
    private final double[][] jacobian;
    private final double[][] gram;

    DampedLeastSquares(double[][] jacobian) {
        this.jacobian = jacobian;
        gram = new double[jacobian.length][jacobian.length];
        for (int i = 0; i < gram.length; i++) {
            for (int j = i; j < gram.length; j++) {
                gram[i][j] = dot(jacobian[i], jacobian[j], jacobian[i].length);
                gram[j][i] = gram[i][j];
            }
        }
    }

    /** With a positive damping the matrix is positive definite, so there is always a solution. */
    double[] solve(double[] errors, double damping) {
        double[][] matrix = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += damping * (gram[i][i] + 1);
        }
        double[] dual = errors.clone();
        decompose(matrix, dual);
        substitute(matrix, dual);
        double[] step = new double[jacobian[0].length];
        for (int i = 0; i < dual.length; i++) {
            for (int n = 0; n < step.length; n++) {
                step[n] += jacobian[i][n] * dual[i];
            }
        }
        return step;
    }

    /** LU decomposition in place, a column at a time. Rows of the right-hand side are pivoted with the matrix. */
    private static void decompose(double[][] matrix, double[] right) {
        double[] column = new double[matrix.length];
        for (int j = 0; j < matrix.length; j++) {
            int pivot = j;
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][j] -= dot(matrix[i], column, Math.min(i, j));
                column[i] = matrix[i][j];
                pivot = i > j && Math.abs(column[i]) > Math.abs(column[pivot]) ? i : pivot;
            }
            double[] row = matrix[pivot];
            matrix[pivot] = matrix[j];
            matrix[j] = row;
            double value = right[pivot];
            right[pivot] = right[j];
            right[j] = value;
            for (int i = j + 1; i < matrix.length; i++) {
                matrix[i][j] /= row[j];
            }
        }
    }

    /** Forward substitution through L, then back substitution through U. */
    private static void substitute(double[][] lu, double[] x) {
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < i; j++) {
                x[i] -= lu[i][j] * x[j];
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < x.length; j++) {
                x[i] -= lu[i][j] * x[j];
            }
            x[i] /= lu[i][i];
        }
    }

    private static double dot(double[] first, double[] second, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }
}
