package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.signal.Formats.COEFFICIENT_BITS;

import pluckbox.dsp.internal.signal.Formats;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** Stiffness: equal first-order allpasses in series, which delay the high partials less than the low. */
final class Dispersion {
    /** Each stage's input on the last frame, and then the last stage's output. */
    private final int[] pastQ26 = new int[StringCoefficients.DISPERSION_STAGES + 1];

    void clear() {
        for (int i = 0; i < pastQ26.length; i++) {
            pastQ26[i] = 0;
        }
    }

    void shiftDown(int bits) {
        for (int i = 0; i < pastQ26.length; i++) {
            pastQ26[i] >>= bits;
        }
    }

    int next(int inputQ26, long coefficientQ30) {
        int x = inputQ26;
        for (int stage = 0; stage < StringCoefficients.DISPERSION_STAGES; stage++) {
            long y = Formats.round(coefficientQ30 * ((long) x - pastQ26[stage + 1]), COEFFICIENT_BITS) + pastQ26[stage];
            pastQ26[stage] = x;
            x = Formats.saturate(y);
        }
        pastQ26[StringCoefficients.DISPERSION_STAGES] = x;
        return x;
    }
}
