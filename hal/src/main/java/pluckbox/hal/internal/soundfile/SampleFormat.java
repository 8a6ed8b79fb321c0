package pluckbox.hal.internal.soundfile;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How one sample is stored.
 *
 * @param bytes the size of a stored sample, including any padding
 */
record SampleFormat(Coding coding, int bytes, ByteOrder order) {
    /** The kinds of sample. */
    enum Coding {
        SIGNED,
        UNSIGNED,

        /** 24 bits in the low end of 32, as ALSA's S24_LE is saved. */
        SIGNED_LOW_24,
        FLOAT,
        A_LAW,
        MU_LAW
    }

    boolean isPossible() {
        return coding == Coding.FLOAT
                ? bytes == 4 || bytes == 8
                : bytes >= 1 && bytes <= (coding == Coding.SIGNED ? 8 : 1);
    }

    /** The sample at a byte offset, with full scale at 1. */
    double read(ByteBuffer data, int at) {
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits = (bits << 8) | (data.get(at + (order.equals(ByteOrder.BIG_ENDIAN) ? i : bytes - 1 - i)) & 0xFF);
        }
        return switch (coding) {
            case SIGNED -> (double) (bits << (64 - 8 * bytes)) / 0x1p63;
            case SIGNED_LOW_24 -> (double) (bits << 40) / 0x1p63;
            case UNSIGNED -> (bits - 128) / 128.0;
            case FLOAT -> bytes == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
            case A_LAW -> aLaw((int) bits ^ 0x55) / 32_768.0;
            case MU_LAW -> muLaw(~(int) bits) / 32_768.0;
        };
    }

    /** G.711: a sign, three bits of segment and four of step. */
    private static int aLaw(int code) {
        int segment = (code >> 4) & 7;
        int step = ((code & 15) << 4) + 8;
        int size = segment == 0 ? step : (step + 256) << (segment - 1);
        return (code & 0x80) != 0 ? size : -size;
    }

    private static int muLaw(int code) {
        int size = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
        return (code & 0x80) != 0 ? -size : size;
    }
}
