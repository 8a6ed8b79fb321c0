package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.OutputCoefficients;

/** Subtracts a running mean. Dropped bits are carried, so it leaves no offset of its own. */
final class DcBlocker {
    private int meanQ26;
    private int carry;

    void clear() {
        meanQ26 = 0;
        carry = 0;
    }

    void shiftDown(int bits) {
        meanQ26 >>= bits;
    }

    void run(int[] samplesQ26, OutputCoefficients output, int frames) {
        for (int i = 0; i < frames; i++) {
            long input = samplesQ26[i];
            samplesQ26[i] = Formats.saturate(input - meanQ26);
            long mean = (long) output.dcPoleQ30 * meanQ26 + output.dcFeedQ30 * input + carry;
            meanQ26 = (int) (mean >> COEFFICIENT_BITS);
            carry = (int) (mean & ((1L << COEFFICIENT_BITS) - 1));
        }
    }
}
