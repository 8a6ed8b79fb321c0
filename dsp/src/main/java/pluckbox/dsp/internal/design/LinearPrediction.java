package pluckbox.dsp.internal.design;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The all-pole filter gain / A(z) that linear prediction fits to a power spectrum. It is always stable. */
public record LinearPrediction(double gain, double[] a) {
    /** Levinson's recursion on the spectrum's autocorrelation; the spectrum has 2^n + 1 bins. */
    public static LinearPrediction of(double[] power, int order) {
        double[] lags = Spectrum.real(power).signal();
        double[] a = new double[order + 1];
        a[0] = 1;
        double error = lags[0] * (1 + 1e-13) + Double.MIN_NORMAL;
        for (int m = 1; m <= order && m < lags.length; m++) {
            double sum = 0;
            for (int i = 0; i < m; i++) {
                sum += a[i] * lags[m - i];
            }
            double reflection = -sum / error;
            double[] before = a.clone();
            for (int i = 1; i <= m; i++) {
                a[i] += reflection * before[m - i];
            }
            error *= 1 - reflection * reflection;
        }
        return new LinearPrediction(Math.sqrt(error), a);
    }

    /** Prony's denominator: the recursion that best predicts a signal from sample {@code first} to {@code end}. */
    public static double[] covariance(double[] signal, int order, int first, int end) {
        if (order == 0) {
            return new double[] {1};
        }
        double[][] rows = new double[end - first][order];
        for (int n = first; n < end; n++) {
            for (int k = 1; k <= Math.min(order, n); k++) {
                rows[n - first][k - 1] = -signal[n - k];
            }
        }
        double[] solution = LinearAlgebra.leastSquares(rows, Arrays.copyOfRange(signal, first, end));
        return DoubleStream.concat(DoubleStream.of(1), Arrays.stream(solution)).toArray();
    }
}
