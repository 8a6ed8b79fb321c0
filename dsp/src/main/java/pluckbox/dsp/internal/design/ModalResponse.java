package pluckbox.dsp.internal.design;

import java.util.List;

/** The impulse response of a set of modes. */
public final class ModalResponse {
    private ModalResponse() {}

    /** Sums a decaying cosine for each mode below half the rate. */
    public static double[] of(List<Peak> peaks, int rateHz, int length) {
        double[] response = new double[length];
        for (Peak peak : peaks) {
            if (peak.hz() < rateHz / 2.0) {
                add(response, peak, rateHz);
            }
        }

        // A response that starts with a step is sampled at half the step; the whole step would add a flat floor.
        response[0] /= 2;
        return response;
    }

    private static void add(double[] response, Peak peak, int rateHz) {
        double radius = StrictMath.exp(-Math.PI * peak.bandwidthHz() / rateHz);
        double angle = 2 * Math.PI * peak.hz() / rateHz;
        double poleRe = radius * StrictMath.cos(angle);
        double poleIm = radius * StrictMath.sin(angle);
        double re = peak.amplitude() / rateHz;
        double im = 0;
        for (int n = 0; n < response.length && Math.abs(re) + Math.abs(im) > 1e-30; n++) {
            response[n] += re;
            double nextRe = poleRe * re - poleIm * im;
            im = poleIm * re + poleRe * im;
            re = nextRe;
        }
    }
}
