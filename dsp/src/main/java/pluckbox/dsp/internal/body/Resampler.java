package pluckbox.dsp.internal.body;

/** Band-limited interpolation with a Blackman-windowed sinc, for tables that are loaded at another rate. */
public final class Resampler {
    /** Each side of the kernel, in samples of the lower rate. It is also the delay that resampling adds. */
    private static final int HALF_WIDTH = 12;

    private Resampler() {}

    /** Resamples an impulse response so that its gain at each frequency stays the same. */
    public static double[] impulseResponse(double[] response, int fromHz, int toHz) {
        double step = (double) fromHz / toHz;
        double band = Math.min(1, 1 / step);
        double reach = HALF_WIDTH / band;
        double[] result = new double[(int) Math.ceil((response.length + 2 * reach) / step)];
        for (int i = 0; i < result.length; i++) {
            double centre = i * step - reach;
            int last = Math.min(response.length - 1, (int) Math.floor(centre + reach));
            double sum = 0;
            for (int k = Math.max(0, (int) Math.ceil(centre - reach)); k <= last; k++) {
                sum += response[k] * kernel((k - centre) * band);
            }
            result[i] = sum * band * step;
        }
        return result;
    }

    private static double kernel(double distance) {
        double angle = Math.PI * distance;
        double cosine = StrictMath.cos(angle / HALF_WIDTH);
        double window = 0.34 + cosine * (0.5 + 0.16 * cosine);
        return angle == 0 ? 1 : window * StrictMath.sin(angle) / angle;
    }
}
