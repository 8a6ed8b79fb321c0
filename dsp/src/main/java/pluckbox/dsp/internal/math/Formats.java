package pluckbox.dsp.internal.math;

/**
 * The fixed-point formats, and the limits that follow from them. 1.0 is the DAC's full scale.
 *
 * <pre>
 * tables        Q15 in 16 bits
 * samples       Q26 in 32 bits   up to 32: 30 dB of headroom
 * delay lines   Q25 in 32 bits   held within 8, which leaves the loop filters room for 64
 * loop filters  Q15 in 32 bits   their coefficients; the loss is Q19, and the shelf has Q8 and Q12
 * string sum    Q47 in 64 bits
 * pluck filters Q52 in 64 bits   held within 128, with table gains in Q24
 * wood's modes  Q50 in 64 bits   the sum of all strikes held within 4
 * tone sections Q52 in 64 bits   held within 512, with coefficients in Q56
 * phaser        Q40 in 64 bits   its output held within 64
 * coefficients  Q30 in 32 bits   below 2
 * gains         Q28 in 32 bits   below 8
 * delays        Q32 in 64 bits   in samples
 * products      64 bits          at most 2^61 each, and no more than three are summed
 * output        Q31 in 32 bits
 * </pre>
 *
 * <p>Soft playing would use few of these bits, so a string, and the sum with all after it, each run boosted by up to 8
 * bits for as long as their worked-out levels allow.
 */
public final class Formats {
    public static final int TABLE_BITS = 15;
    public static final int SAMPLE_BITS = 26;
    public static final int COEFFICIENT_BITS = 30;
    public static final int GAIN_BITS = 28;
    public static final int LOOP_BITS = 15;
    public static final int LOSS_BITS = 19;
    public static final int SHELF_CORNER_BITS = 8;
    public static final int SHELF_DEPTH_BITS = 12;

    public static final int LINE_BITS = 25;

    public static final int DELAY_BITS = 32;
    public static final int OUTPUT_BITS = 31;

    public static final int MOST_BOOST_BITS = 8;
    public static final int SAMPLE_LIMIT = 32;
    public static final int STRING_LIMIT = 8;

    private Formats() {}

    /** Lowers a boost until it lifts {@code level} no higher than {@code ceiling}, or is none. */
    public static int boostFor(double level, double ceiling, int boostBits) {
        int bits = boostBits;
        while (bits > 0 && level * (1 << bits) > ceiling) {
            bits--;
        }
        return bits;
    }

    public static int q30(double coefficient) {
        return saturate(Math.round(coefficient * (1L << COEFFICIENT_BITS)));
    }

    /** A coefficient of the string loop, which is far from the limits of an int. */
    public static int fixed(double coefficient, int fractionBits) {
        return (int) Math.rint(coefficient * (1 << fractionBits));
    }

    public static int q28(double gain) {
        return saturate(Math.round(gain * (1L << GAIN_BITS)));
    }

    public static long q32(double delaySamples) {
        return Math.round(delaySamples * (1L << DELAY_BITS));
    }

    /** The real number that a fixed-point value stands for. */
    public static double real(long value, int fractionBits) {
        return (double) value / (1L << fractionBits);
    }

    /** Drops fraction bits, rounding to nearest. */
    public static long round(long value, int bits) {
        return (value + (1L << (bits - 1))) >> bits;
    }

    /** The whole product of a value below 2^61 and a coefficient, in the value's format. */
    public static long times(long value, long coefficientQ30) {
        return Math.multiplyHigh(value << 2, coefficientQ30 << Integer.SIZE);
    }

    public static int saturate(long value) {
        return clamp(value, Integer.MAX_VALUE);
    }

    public static int clamp(long value, int limit) {
        if (value > limit) {
            return limit;
        }
        return value < -limit ? -limit : (int) value;
    }
}
