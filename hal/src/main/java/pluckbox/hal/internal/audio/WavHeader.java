package pluckbox.hal.internal.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The header of a stereo PCM WAV file, or of RF64 where the sound passes 4 GiB. */
final class WavHeader {
    private static final int PLAIN_BYTES = 44;
    private static final int DS64_BYTES = 28;
    private static final long MAX_PLAIN_DATA = 0xFFFF_FFFFL - PLAIN_BYTES - 8 - DS64_BYTES;

    private WavHeader() {}

    static boolean needsRf64(long frames, int bits) {
        return frames > MAX_PLAIN_DATA / (PcmPacker.CHANNELS * bits / Byte.SIZE);
    }

    /** With {@code roomForRf64}, a JUNK chunk keeps the place of ds64, so that the length is the same either way. */
    static byte[] of(int rateHz, int bits, long frames, boolean roomForRf64) {
        int frameBytes = PcmPacker.CHANNELS * bits / Byte.SIZE;
        long dataBytes = frames * frameBytes;
        boolean rf64 = needsRf64(frames, bits);
        ByteBuffer header = ByteBuffer.allocate(PLAIN_BYTES + (roomForRf64 ? 8 + DS64_BYTES : 0));
        long riffBytes = header.capacity() - 8 + dataBytes;
        header.order(ByteOrder.LITTLE_ENDIAN);
        header.put(id(rf64 ? "RF64" : "RIFF"))
                .putInt(rf64 ? -1 : (int) riffBytes)
                .put(id("WAVE"));
        if (rf64) {
            header.put(id("ds64")).putInt(DS64_BYTES);
            header.putLong(riffBytes).putLong(dataBytes).putLong(frames).putInt(0);
        } else if (roomForRf64) {
            header.put(id("JUNK")).putInt(DS64_BYTES).put(new byte[DS64_BYTES]);
        }
        header.put(id("fmt ")).putInt(16).putShort((short) 1).putShort((short) PcmPacker.CHANNELS);
        header.putInt(rateHz).putInt(rateHz * frameBytes);
        header.putShort((short) frameBytes).putShort((short) bits);
        header.put(id("data")).putInt(rf64 ? -1 : (int) dataBytes);
        return header.array();
    }

    private static byte[] id(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
