package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.saturate;

import java.util.Arrays;
import pluckbox.dsp.internal.signal.ResonatorCoefficients;

/** Some body modes; see {@link ResonatorCoefficients}. Dropped bits are carried, so a mode does not ring on noise. */
final class ResonatorBank {
    private static final long DROPPED_BITS = (1L << COEFFICIENT_BITS) - 1;

    /** Where each part of a mode's state lies. One array for all takes half the memory of an object for each. */
    private static final int RE_Q26 = 0;

    private static final int IM_Q26 = 1;
    private static final int RE_CARRY = 2;
    private static final int IM_CARRY = 3;
    private static final int PARTS = 4;

    private final int[] state;

    ResonatorBank(int modes) {
        state = new int[PARTS * modes];
    }

    void clear() {
        Arrays.fill(state, 0);
    }

    void shiftDown(int bits) {
        for (int at = 0; at < state.length; at += PARTS) {
            state[at + RE_Q26] >>= bits;
            state[at + IM_Q26] >>= bits;
        }
    }

    /** Adds one mode to {@code midQ26}, which may be its input, and its quadrature part to {@code sideQ26}. */
    void run(int index, int[] inputQ26, int[] midQ26, int[] sideQ26, int sign, ResonatorCoefficients mode, int frames) {
        int at = PARTS * index;
        long poleRe = mode.poleReQ30;
        long poleIm = mode.poleImQ30;
        int reQ26 = state[at + RE_Q26];
        int imQ26 = state[at + IM_Q26];
        long reCarry = state[at + RE_CARRY];
        long imCarry = state[at + IM_CARRY];
        for (int i = 0; i < frames; i++) {
            long input = inputQ26[i];
            midQ26[i] = saturate((long) midQ26[i] + reQ26);
            sideQ26[i] = saturate(sideQ26[i] + (long) sign * imQ26);
            long re = poleRe * reQ26 - poleIm * imQ26 + mode.feedReQ30 * input + reCarry;
            long im = poleIm * reQ26 + poleRe * imQ26 + mode.feedImQ30 * input + imCarry;
            reQ26 = saturate(re >> COEFFICIENT_BITS);
            imQ26 = saturate(im >> COEFFICIENT_BITS);
            reCarry = re & DROPPED_BITS;
            imCarry = im & DROPPED_BITS;
        }
        state[at + RE_Q26] = reQ26;
        state[at + IM_Q26] = imQ26;
        state[at + RE_CARRY] = (int) reCarry;
        state[at + IM_CARRY] = (int) imCarry;
    }
}
