package pluckbox.dsp.internal.fixed;

import pluckbox.dsp.internal.signal.BodyFilterCoefficients;

/**
 * A second-order section in direct form I. It is the one filter with 64-bit state: a fitted tone may put poles next
 * to z = 1, where 32 bits would be far too few. Samples are Q52, and the upper halves of their products Q44.
 */
final class SectionFilter {
    static final int SAMPLE_BITS = 52;

    private static final int PRODUCT_BITS = SAMPLE_BITS + BodyFilterCoefficients.SECTION_BITS - Long.SIZE;
    private static final long LIMIT_Q44 = (long) BodyFilterCoefficients.SECTION_LIMIT << PRODUCT_BITS;

    private long input1;
    private long input2;
    private long output1;
    private long output2;

    void clear() {
        input1 = 0;
        input2 = 0;
        output1 = 0;
        output2 = 0;
    }

    void shiftDown(int bits) {
        input1 >>= bits;
        input2 >>= bits;
        output1 >>= bits;
        output2 >>= bits;
    }

    long next(long inputQ52, long[] coefficientsQ56) {
        long sumQ44 = Math.multiplyHigh(coefficientsQ56[0], inputQ52)
                + Math.multiplyHigh(coefficientsQ56[1], input1)
                + Math.multiplyHigh(coefficientsQ56[2], input2)
                - Math.multiplyHigh(coefficientsQ56[3], output1)
                - Math.multiplyHigh(coefficientsQ56[4], output2);
        input2 = input1;
        input1 = inputQ52;
        output2 = output1;
        output1 = Math.max(-LIMIT_Q44, Math.min(LIMIT_Q44, sumQ44)) << (SAMPLE_BITS - PRODUCT_BITS);
        return output1;
    }
}
