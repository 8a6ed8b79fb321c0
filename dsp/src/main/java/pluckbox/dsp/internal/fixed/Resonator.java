package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.saturate;

import pluckbox.dsp.internal.signal.ResonatorCoefficients;

/** One body mode; see {@link ResonatorCoefficients}. Dropped bits are carried, so the mode does not ring on noise. */
final class Resonator {
    private static final long DROPPED_BITS = (1L << COEFFICIENT_BITS) - 1;

    private int reQ26;
    private int imQ26;
    private int reCarry;
    private int imCarry;

    void clear() {
        reQ26 = 0;
        imQ26 = 0;
        reCarry = 0;
        imCarry = 0;
    }

    void shiftDown(int bits) {
        reQ26 >>= bits;
        imQ26 >>= bits;
    }

    /** Adds the mode to {@code midQ26}, which may be its input, and its quadrature part to {@code sideQ26}. */
    void run(int[] inputQ26, int[] midQ26, int[] sideQ26, int sign, ResonatorCoefficients mode, int frames) {
        long poleRe = mode.poleReQ30;
        long poleIm = mode.poleImQ30;
        for (int i = 0; i < frames; i++) {
            long input = inputQ26[i];
            midQ26[i] = saturate((long) midQ26[i] + reQ26);
            sideQ26[i] = saturate(sideQ26[i] + (long) sign * imQ26);
            long re = poleRe * reQ26 - poleIm * imQ26 + mode.feedReQ30 * input + reCarry;
            long im = poleIm * reQ26 + poleRe * imQ26 + mode.feedImQ30 * input + imCarry;
            reQ26 = saturate(re >> COEFFICIENT_BITS);
            imQ26 = saturate(im >> COEFFICIENT_BITS);
            reCarry = (int) (re & DROPPED_BITS);
            imCarry = (int) (im & DROPPED_BITS);
        }
    }
}
