package pluckbox.dsp.internal.math;

/**
 * Rounds Q31 frames to the word length of a DAC or file. At 16 bits it adds triangular dither, except to frames that
 * fit the word exactly, such as silence and a bypassed input. At 24 bits the rounding lies far below any DAC's noise.
 */
public final class Quantiser {
    private final int droppedBits;
    private final boolean dithered;
    private long noise = 0x9E37_79B9_7F4A_7C15L;

    public Quantiser(int bits) {
        droppedBits = Integer.SIZE - bits;
        dithered = bits == 16;
    }

    /** Rounds in place; the samples stay aligned to the top of their 32 bits. */
    public void apply(int[] stereo, int frames) {
        if (droppedBits == 0) {
            return;
        }
        for (int i = 0; i < 2 * frames; i += 2) {
            if ((stereo[i] | stereo[i + 1]) << (Integer.SIZE - droppedBits) != 0) {
                stereo[i] = round(stereo[i]);
                stereo[i + 1] = round(stereo[i + 1]);
            }
        }
    }

    private int round(int sample) {
        long rounded = Formats.round(sample + (dithered ? dither() : 0), droppedBits);
        return Formats.clamp(rounded, Integer.MAX_VALUE >> droppedBits) << droppedBits;
    }

    /** The difference of two uniform 16-bit numbers from a xorshift generator: one step to either side. */
    private long dither() {
        noise ^= noise << 13;
        noise ^= noise >>> 7;
        noise ^= noise << 17;
        return (noise >>> 48) - ((noise >>> 16) & 0xFFFF);
    }
}
