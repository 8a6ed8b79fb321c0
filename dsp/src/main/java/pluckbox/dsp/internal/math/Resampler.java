package pluckbox.dsp.internal.math;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Band-limited interpolation with a Blackman-windowed sinc. */
public final class Resampler {
    /** For tables that are loaded at another rate: flat to 0.39 of the lower rate, with little delay. */
    public static final Resampler SHORT = new Resampler(12);

    private static final int STEPS = 256;

    private final int halfWidth;
    private final double[] kernel;

    /** Takes each side of the kernel, in samples of the lower rate. That is also the delay which resampling adds. */
    public Resampler(int halfWidth) {
        this.halfWidth = halfWidth;
        kernel = new double[halfWidth * STEPS + 2];
        Arrays.setAll(kernel, i -> {
            double angle = Math.PI * i / STEPS;
            double cosine = StrictMath.cos(angle / halfWidth);
            return i == 0 ? 1 : (0.34 + cosine * (0.5 + 0.16 * cosine)) * StrictMath.sin(angle) / angle;
        });
    }

    /** Resamples an impulse response so that its gain at each frequency stays the same. */
    public double[] impulseResponse(double[] response, int fromHz, int toHz) {
        double step = (double) fromHz / toHz;
        double band = Math.min(1, 1 / step);
        double reach = halfWidth / band;
        double[] result = new double[(int) Math.ceil((response.length + 2 * reach) / step)];
        for (int i = 0; i < result.length; i++) {
            result[i] = at(k -> response[k], response.length, i * step - reach, band) * step;
        }
        return result;
    }

    /** A signal's value between its samples, of which the part {@code band} up to half its rate is kept. */
    public double at(IntToDoubleFunction signal, int length, double centre, double band) {
        double reach = halfWidth / band;
        int last = Math.min(length - 1, (int) Math.floor(centre + reach));
        double sum = 0;
        for (int k = Math.max(0, (int) Math.ceil(centre - reach)); k <= last; k++) {
            double place = Math.abs(k - centre) * band * STEPS;
            int below = (int) place;
            sum += signal.applyAsDouble(k) * (kernel[below] + (place - below) * (kernel[below + 1] - kernel[below]));
        }
        return sum * band;
    }
}
