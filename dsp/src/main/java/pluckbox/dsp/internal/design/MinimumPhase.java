package pluckbox.dsp.internal.design;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The minimum-phase twin of a response: the same magnitude, with its energy as early as it can be. */
public final class MinimumPhase {
    /** Deeper notches are filled to here, or their logarithm would alias in the cepstrum. */
    private static final double FLOOR = 1e-5;

    private static final int PADDING = 4;

    private MinimumPhase() {}

    /** Folds the anticausal half of the real cepstrum onto the causal half. */
    public static double[] of(double[] response) {
        int size = Integer.highestOneBit(response.length * PADDING - 1) * 2;
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        double[] data = Arrays.copyOf(response, 2 * size);
        fft.realForwardFull(data);

        double highest = 0;
        for (int k = 0; k < size; k++) {
            data[2 * k] = StrictMath.hypot(data[2 * k], data[2 * k + 1]);
            data[2 * k + 1] = 0;
            highest = Math.max(highest, data[2 * k]);
        }
        for (int k = 0; k < size; k++) {
            data[2 * k] = StrictMath.log(Math.max(data[2 * k], highest * FLOOR));
        }
        fft.complexInverse(data, true);

        for (int n = 1; n < size / 2; n++) {
            data[2 * n] *= 2;
            data[2 * (size - n)] = 0;
        }
        fft.complexForward(data);
        for (int k = 0; k < size; k++) {
            double magnitude = StrictMath.exp(data[2 * k]);
            data[2 * k] = magnitude * StrictMath.cos(data[2 * k + 1]);
            data[2 * k + 1] = magnitude * StrictMath.sin(data[2 * k + 1]);
        }
        fft.complexInverse(data, true);

        double[] result = new double[response.length];
        Arrays.setAll(result, n -> data[2 * n]);
        return result;
    }
}
