package pluckbox.dsp.internal.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.hipparchus.complex.Complex;

/** The few matrix problems of the workshop, put to EJML. */
public final class LinearAlgebra {
    private LinearAlgebra() {}

    /** The x that brings {@code rows} x nearest to {@code wanted}; the shortest such, if there are many. */
    public static double[] leastSquares(double[][] rows, double[] wanted) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows);
        double[] scales = new double[matrix.numCols];
        Arrays.setAll(
                scales,
                j -> Math.sqrt(Arrays.stream(rows)
                                .mapToDouble(row -> row[j] * row[j])
                                .sum())
                        + 1e-150);
        CommonOps_DDRM.divideCols(matrix, scales);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.pseudoInverse(true);
        DMatrixRMaj solution = new DMatrixRMaj(scales.length, 1);
        require(Double.isFinite(CommonOps_DDRM.elementSum(matrix)) && solver.setA(matrix));
        solver.solve(new DMatrixRMaj(wanted), solution);
        return IntStream.range(0, scales.length)
                .mapToDouble(j -> solution.get(j) / scales[j])
                .toArray();
    }

    /** The like for complex equations in real unknowns. */
    public static double[] leastSquares(List<Complex[]> rows, List<Complex> wanted) {
        double[][] real = new double[2 * rows.size()][];
        double[] right = new double[real.length];
        for (int i = 0; i < rows.size(); i++) {
            real[2 * i] =
                    Arrays.stream(rows.get(i)).mapToDouble(Complex::getReal).toArray();
            real[2 * i + 1] = Arrays.stream(rows.get(i))
                    .mapToDouble(Complex::getImaginary)
                    .toArray();
            right[2 * i] = wanted.get(i).getReal();
            right[2 * i + 1] = wanted.get(i).getImaginary();
        }
        return leastSquares(real, right);
    }

    public static List<Complex> eigenvalues(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
        require(Double.isFinite(CommonOps_DDRM.elementSum(matrix)) && eigen.decompose(matrix.copy()));
        return IntStream.range(0, matrix.numRows)
                .mapToObj(i -> new Complex(eigen.getEigenvalue(i).real, eigen.getEigenvalue(i).imaginary))
                .toList();
    }

    /** The singular values of a Hankel matrix, largest first, and its right singular vectors as rows. */
    public record Subspace(double[] values, DMatrixRMaj vectors) {
        /** Row i holds {@code columns} samples from sample i on. */
        public static Subspace ofHankel(double[] signal, int rows, int columns) {
            double[][] hankel = new double[rows][];
            Arrays.setAll(hankel, i -> Arrays.copyOfRange(signal, i, i + columns));
            SingularValueDecomposition_F64<DMatrixRMaj> svd =
                    DecompositionFactory_DDRM.svd(rows, columns, false, true, true);
            require(svd.decompose(new DMatrixRMaj(hankel)));
            double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
            DMatrixRMaj vectors = svd.getV(null, true);
            int[] order = IntStream.range(0, values.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -values[i]))
                    .mapToInt(i -> i)
                    .toArray();
            int[] all = IntStream.range(0, columns).toArray();
            return new Subspace(
                    Arrays.stream(order).mapToDouble(i -> values[i]).toArray(),
                    CommonOps_DDRM.extract(vectors, order, order.length, all, columns, null));
        }

        /** The matrix pencil: the poles that shift the strongest {@code rank} vectors on by one sample. */
        public List<Complex> poles(int rank) {
            int length = vectors.numCols;
            DMatrixRMaj early = CommonOps_DDRM.transpose(CommonOps_DDRM.extract(vectors, 0, rank, 0, length - 1), null);
            DMatrixRMaj late = CommonOps_DDRM.transpose(CommonOps_DDRM.extract(vectors, 0, rank, 1, length), null);
            DMatrixRMaj shift = new DMatrixRMaj(rank, rank);
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.pseudoInverse(true);
            require(solver.setA(early));
            solver.solve(late, shift);
            return eigenvalues(shift);
        }
    }

    private static void require(boolean solved) {
        if (!solved) {
            throw new DesignException("the equations have no usable solution; try a lower order or another method");
        }
    }
}
