package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.GAIN_BITS;
import static pluckbox.dsp.internal.math.Formats.SAMPLE_BITS;
import static pluckbox.dsp.internal.math.Formats.TABLE_BITS;
import static pluckbox.dsp.internal.math.Formats.times;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.PluckCoefficients;

/**
 * Plays one pluck: tables, comb, de-emphasis, integrator, hardness. Its filters carry on if another pluck takes over.
 *
 * <p>The filters keep 30 bits below the sample that they feed back. Without them the integrator would stick hundreds
 * of steps from zero, and the string would ring with that error for as long as with the note.
 */
final class Exciter {
    private static final int WIDE_BITS = SAMPLE_BITS + COEFFICIENT_BITS;
    private static final int MIX_BITS = TABLE_BITS + GAIN_BITS;
    private static final long LIMIT_Q56 = (long) Formats.STRING_LIMIT << WIDE_BITS;

    private long highQ56;
    private long lowQ56;
    private long forceQ56;
    private long softenedQ56;
    private long outputQ56;

    /** The 31 bits that the last sample dropped. */
    private int carry;

    void clear() {
        highQ56 = 0;
        lowQ56 = 0;
        forceQ56 = 0;
        softenedQ56 = 0;
        outputQ56 = 0;
        carry = 0;
    }

    void shiftDown(int bits) {
        highQ56 >>= bits;
        lowQ56 >>= bits;
        forceQ56 >>= bits;
        softenedQ56 >>= bits;
        outputQ56 >>= bits;
    }

    private static long within(long value, long limit) {
        if (value > limit) {
            return limit;
        }
        return value < -limit ? -limit : value;
    }

    /** Its products are whole: on a low note the two integrators would lift a rounding at Q26 by 90 dB. */
    void addTo(int[] samplesQ25, long[] combedQ43, PluckCoefficients pluck, int boostBits, int frames) {
        int shift = WIDE_BITS - MIX_BITS + boostBits;
        long mostMixed = (4 * LIMIT_Q56) >> shift;
        int count = Math.min(frames, pluck.remaining());
        long lowLeak = (1L << COEFFICIENT_BITS) - pluck.emphasisLowQ30;
        long leak = (1L << COEFFICIENT_BITS) - pluck.integratorPoleQ30;
        long follow = (1L << COEFFICIENT_BITS) - pluck.hardnessPoleQ30;
        pluck.comb(combedQ43, count);
        for (int i = 0; i < count; i++) {
            long input = within(combedQ43[i], mostMixed) << shift;
            highQ56 = within(input - times(highQ56, pluck.emphasisHighQ30), LIMIT_Q56);
            lowQ56 = within(highQ56 + lowQ56 - times(lowQ56, lowLeak), LIMIT_Q56);
            forceQ56 = within(lowQ56 + forceQ56 - times(forceQ56, leak), LIMIT_Q56);
            softenedQ56 += times(forceQ56 - softenedQ56, follow);
            outputQ56 += times(softenedQ56 - outputQ56, follow);
            long whole = outputQ56 + carry;
            carry = (int) whole & Integer.MAX_VALUE;
            samplesQ25[i] += (int) (whole >> (WIDE_BITS - Formats.LINE_BITS));
        }
        if (count == pluck.remaining()) {
            clear();
        }
    }
}
