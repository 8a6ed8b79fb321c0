package pluckbox.dsp.internal.fixed;

import pluckbox.dsp.internal.signal.StringCoefficients;

/** The extra stiffness allpass of a very stiff string. Few strings have it, so it runs outside the kernels. */
final class StiffnessSection {
    private int in1;
    private int in2;
    private int out1;
    private int out2;
    private int carry;

    void clear() {
        in1 = 0;
        in2 = 0;
        out1 = 0;
        out2 = 0;
        carry = 0;
    }

    void shiftDown(int bits) {
        in1 >>= bits;
        in2 >>= bits;
        out1 >>= bits;
        out2 >>= bits;
    }

    /** The samples at {@code from} may be those at {@code to}. */
    void run(StringCoefficients string, int[] memoryQ25, int from, int to, int frames) {
        for (int i = 0; i < frames; i++) {
            int in = memoryQ25[from + i];
            long product =
                    (long) string.stiffnessA2Q15 * (in - out2) + carry + (long) string.stiffnessA1Q15 * (in1 - out1);
            carry = (int) product & ScalarLanes.CARRY;
            out2 = out1;
            out1 = in2 + (int) (product >> ScalarLanes.BITS);
            in2 = in1;
            in1 = in;
            memoryQ25[to + i] = out1;
        }
    }
}
