package pluckbox.dsp.internal.design;

import java.util.List;
import org.hipparchus.complex.Complex;

/** The impulse response of a set of modes. */
public final class ModalResponse {
    private ModalResponse() {}

    /** Sums a decaying cosine for each mode below half the rate. */
    public static double[] of(List<Peak> peaks, int rateHz, int length) {
        double[] response = new double[length];
        double direct = 0;
        for (Peak peak : peaks) {
            if (peak.hz() == 0) {
                direct += peak.gain() * StrictMath.cos(peak.phase());
            } else if (peak.hz() < rateHz / 2.0) {
                add(response, peak, rateHz);
            }
        }

        // A response that starts with a step is sampled at half the step; the whole step would add a flat floor.
        response[0] = response[0] / 2 + direct;
        return response;
    }

    private static void add(double[] response, Peak peak, int rateHz) {
        boolean real = peak.q() == 0;
        Complex pole = new Complex(-peak.decayRate(), real ? 0 : 2 * Math.PI * peak.hz())
                .divide(rateHz)
                .exp();
        double amplitude = peak.gain() * (real ? 1 : 2) * peak.decayRate() / rateHz;
        double re = amplitude * StrictMath.cos(peak.phase());
        double im = amplitude * StrictMath.sin(peak.phase());
        for (int n = 0; n < response.length && Math.abs(re) + Math.abs(im) > 1e-9 * Math.abs(amplitude); n++) {
            response[n] += re;
            double nextRe = pole.getReal() * re - pole.getImaginary() * im;
            im = pole.getImaginary() * re + pole.getReal() * im;
            re = nextRe;
        }
    }
}
