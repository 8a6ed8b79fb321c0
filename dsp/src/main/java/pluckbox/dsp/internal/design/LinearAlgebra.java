package pluckbox.dsp.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SchurTransformer;
import org.hipparchus.linear.SingularValueDecomposition;

/** Least squares, eigenvalues and singular value decomposition, computed by Hipparchus. */
public final class LinearAlgebra {
    private LinearAlgebra() {}

    /** The x that minimises |rows x - target|. If it is not unique, the one of least norm after column scaling. */
    public static double[] leastSquares(double[][] rows, double[] target) {
        int unknowns = rows[0].length;
        double[] scales = new double[unknowns];
        Arrays.setAll(
                scales,
                j -> Math.sqrt(Arrays.stream(rows)
                                .mapToDouble(row -> row[j] * row[j])
                                .sum())
                        + 1e-150);
        double[][] augmented = new double[Math.max(rows.length, unknowns)][unknowns + 1];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < unknowns; j++) {
                augmented[i][j] = rows[i][j] / scales[j];
            }
            augmented[i][unknowns] = target[i];
        }
        // A QR decomposition first reduces a tall system to a square one, whose SVD is much quicker.
        RealMatrix r = new QRDecomposition(finite(new Array2DRowRealMatrix(augmented, false))).getR();
        RealVector solution = new SingularValueDecomposition(r.getSubMatrix(0, unknowns - 1, 0, unknowns - 1))
                .getSolver()
                .solve(r.getColumnVector(unknowns).getSubVector(0, unknowns));
        return IntStream.range(0, unknowns)
                .mapToDouble(j -> solution.getEntry(j) / scales[j])
                .toArray();
    }

    /** Least squares for complex equations in real unknowns. */
    public static double[] leastSquares(List<Complex[]> rows, List<Complex> target) {
        double[][] real = new double[2 * rows.size()][];
        double[] right = new double[real.length];
        for (int i = 0; i < rows.size(); i++) {
            real[2 * i] =
                    Arrays.stream(rows.get(i)).mapToDouble(Complex::getReal).toArray();
            real[2 * i + 1] = Arrays.stream(rows.get(i))
                    .mapToDouble(Complex::getImaginary)
                    .toArray();
            right[2 * i] = target.get(i).getReal();
            right[2 * i + 1] = target.get(i).getImaginary();
        }
        return leastSquares(real, right);
    }

    /** Reads the eigenvalues from the diagonal blocks of the real Schur form. Complex ones come in exact pairs. */
    public static List<Complex> eigenvalues(RealMatrix matrix) {
        double[][] t = schurForm(matrix);
        List<Complex> values = new ArrayList<>();
        while (values.size() < t.length) {
            int i = values.size();
            boolean isBlock = i + 1 < t.length
                    && Math.abs(t[i + 1][i]) > Math.ulp(1.0) * (Math.abs(t[i][i]) + Math.abs(t[i + 1][i + 1]));
            if (isBlock) {
                double mean = (t[i][i] + t[i + 1][i + 1]) / 2;
                double half = (t[i][i] - t[i + 1][i + 1]) / 2;
                double discriminant = half * half + t[i + 1][i] * t[i][i + 1];
                double root = Math.sqrt(Math.abs(discriminant));
                Complex offset = discriminant < 0 ? new Complex(0, root) : new Complex(root);
                values.add(offset.add(mean));
                values.add(offset.negate().add(mean));
            } else {
                values.add(new Complex(t[i][i]));
            }
        }
        return values;
    }

    private static double[][] schurForm(RealMatrix matrix) {
        try {
            return new SchurTransformer(finite(matrix), Math.ulp(1.0)).getT().getData();
        } catch (MathIllegalStateException e) {
            throw unsolvable();
        }
    }

    /** The singular values of a Hankel matrix, largest first, and its right singular vectors as rows. */
    public record Subspace(double[] values, RealMatrix vectors) {
        /** Decomposes the Hankel matrix whose row i is {@code columns} samples starting at sample i. */
        public static Subspace ofHankel(double[] signal, int rows, int columns) {
            double[][] hankel = new double[rows][];
            Arrays.setAll(hankel, i -> Arrays.copyOfRange(signal, i, i + columns));
            SingularValueDecomposition svd =
                    new SingularValueDecomposition(finite(new Array2DRowRealMatrix(hankel, false)));
            return new Subspace(svd.getSingularValues(), svd.getVT());
        }

        /**
         * The matrix pencil method: the poles are the eigenvalues of the matrix that advances the first {@code rank}
         * singular vectors by one sample.
         */
        public List<Complex> poles(int rank) {
            int last = vectors.getColumnDimension() - 1;
            RealMatrix early = vectors.getSubMatrix(0, rank - 1, 0, last - 1).transpose();
            RealMatrix late = vectors.getSubMatrix(0, rank - 1, 1, last).transpose();
            return eigenvalues(new SingularValueDecomposition(early).getSolver().solve(late));
        }
    }

    private static RealMatrix finite(RealMatrix matrix) {
        if (!Double.isFinite(matrix.getFrobeniusNorm())) {
            throw unsolvable();
        }
        return matrix;
    }

    private static DesignException unsolvable() {
        return new DesignException("the equations have no usable solution; try a lower order or another method");
    }
}
