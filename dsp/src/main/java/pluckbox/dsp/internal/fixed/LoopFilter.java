package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.round;
import static pluckbox.dsp.internal.math.Formats.saturate;

import pluckbox.dsp.internal.signal.BodyFilterCoefficients;

/** One {@link pluckbox.dsp.internal.body.DelayLoop} of a body, in fixed point. */
final class LoopFilter {
    private final BodyFilterCoefficients.Loop loop;
    private final int[] lineQ26;
    private int index;
    private int olderQ26;
    private int returnedQ26;
    private int carry;

    LoopFilter(BodyFilterCoefficients.Loop loop) {
        this.loop = loop;
        lineQ26 = new int[loop.frames()];
    }

    void clear() {
        for (int i = 0; i < lineQ26.length; i++) {
            lineQ26[i] = 0;
        }
        olderQ26 = 0;
        returnedQ26 = 0;
        carry = 0;
    }

    void shiftDown(int bits) {
        for (int i = 0; i < lineQ26.length; i++) {
            lineQ26[i] >>= bits;
        }
        olderQ26 >>= bits;
        returnedQ26 >>= bits;
    }

    void run(int[] samplesQ26, int frames) {
        for (int i = 0; i < frames; i++) {
            long newer = lineQ26[index];
            long delayed = newer + round((olderQ26 - newer) * loop.fractionQ30(), COEFFICIENT_BITS);
            long filtered = delayed * loop.gainQ30() + (long) returnedQ26 * loop.poleQ30() + carry;
            olderQ26 = lineQ26[index];
            returnedQ26 = (int) (filtered >> COEFFICIENT_BITS);
            carry = (int) (filtered & ((1L << COEFFICIENT_BITS) - 1));
            lineQ26[index] = saturate((long) samplesQ26[i] + returnedQ26);
            index = index + 1 == lineQ26.length ? 0 : index + 1;
            samplesQ26[i] = saturate(samplesQ26[i] + round((long) returnedQ26 * loop.depthQ30(), COEFFICIENT_BITS));
        }
    }
}
