package pluckbox.dsp.internal.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** The bins from 0 to half the rate of a real signal's discrete Fourier transform. */
public record Spectrum(double[] re, double[] im) {
    private static final Map<Integer, DoubleFFT_1D> PLANS = new HashMap<>();

    static {
        // The library's pool of threads gains little at these sizes, and would outlive the program.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Integer.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Integer.MAX_VALUE);
    }

    /** The smallest power of two that is at least {@code length}, and at least 4. */
    public static int sizeFor(int length) {
        return Math.max(4, Integer.highestOneBit(length - 1) * 2);
    }

    /** Pads or cuts the signal to {@code size}, a power of two. */
    public static Spectrum of(double[] signal, int size) {
        double[] data = Arrays.copyOf(signal, size);
        plan(size).realForward(data);
        Spectrum spectrum = empty(size);
        for (int k = 1; k < size / 2; k++) {
            spectrum.re[k] = data[2 * k];
            spectrum.im[k] = data[2 * k + 1];
        }
        spectrum.re[0] = data[0];
        spectrum.re[size / 2] = data[1];
        return spectrum;
    }

    public static Spectrum empty(int size) {
        return new Spectrum(new double[size / 2 + 1], new double[size / 2 + 1]);
    }

    /** The spectrum with these real values and zero phase. */
    public static Spectrum real(double[] values) {
        return new Spectrum(values, new double[values.length]);
    }

    private static synchronized DoubleFFT_1D plan(int size) {
        return PLANS.computeIfAbsent(size, DoubleFFT_1D::new);
    }

    public int size() {
        return 2 * (re.length - 1);
    }

    public Complex at(int bin) {
        return new Complex(re[bin], im[bin]);
    }

    public double[] power() {
        double[] power = new double[re.length];
        for (int k = 0; k < power.length; k++) {
            power[k] = re[k] * re[k] + im[k] * im[k];
        }
        return power;
    }

    /** The inverse transform. */
    public double[] signal() {
        double[] data = new double[size()];
        for (int k = 0; k < data.length / 2; k++) {
            data[2 * k] = re[k];
            data[2 * k + 1] = im[k];
        }
        data[1] = re[data.length / 2];
        plan(data.length).realInverse(data, true);
        return data;
    }
}
