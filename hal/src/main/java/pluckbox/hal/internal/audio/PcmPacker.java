package pluckbox.hal.internal.audio;

/** Packs samples into little-endian bytes, in a buffer of its own. */
final class PcmPacker {
    static final int CHANNELS = 2;
    static final int MAX_FRAMES = 4_096;

    private final int sampleBytes;
    private final byte[] bytes;

    PcmPacker(int bits) {
        sampleBytes = bits / Byte.SIZE;
        bytes = new byte[MAX_FRAMES * frameBytes()];
    }

    int frameBytes() {
        return CHANNELS * sampleBytes;
    }

    /** Packs at most {@link #MAX_FRAMES}; the result holds until the next call. */
    byte[] pack(int[] stereo, int firstFrame, int frames) {
        int at = 0;
        for (int i = CHANNELS * firstFrame; i < CHANNELS * (firstFrame + frames); i++) {
            for (int shift = Integer.SIZE - sampleBytes * Byte.SIZE; shift < Integer.SIZE; shift += Byte.SIZE) {
                bytes[at++] = (byte) (stereo[i] >> shift);
            }
        }
        return bytes;
    }
}
