package pluckbox.hal.internal.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.hal.AudioOutput;

class WavOutputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"16, 10000", "24, 10000", "32, 10000", "24, 9999999999"})
    void javaSoundReadsBackWhatWasWritten(int bits, long mostFrames) throws Exception {
        Path path = folder.resolve("out.wav");
        int[] stereo = new Random(1).ints(20_000).toArray();
        try (AudioOutput wav = new WavOutput(path, "test", 44_100, bits, mostFrames)) {
            wav.write(stereo, 10_000);
        }
        try (AudioInputStream in = AudioSystem.getAudioInputStream(path.toFile())) {
            assertTrue(in.getFormat().matches(new AudioFormat(44_100, bits, 2, true, false)));
            byte[] bytes = in.readAllBytes();
            assertEquals(stereo.length * bits / 8, bytes.length);
            for (int i = 0; i < stereo.length; i++) {
                assertEquals((byte) (stereo[i] >> 24), bytes[(i + 1) * bits / 8 - 1]);
                assertEquals((byte) (stereo[i] >> (32 - bits)), bytes[i * bits / 8]);
            }
        }
    }

    @Test
    void tenHoursBecomeRf64InTheSameRoom() {
        long frames = 10L * 3_600 * 48_000;
        ByteBuffer header =
                ByteBuffer.wrap(WavHeader.of(48_000, 24, frames, true)).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals("RF64", new String(header.array(), 0, 4, StandardCharsets.US_ASCII));
        assertEquals(WavHeader.of(48_000, 24, 0, true).length, header.capacity());
        assertEquals(6 * frames + 72, header.getLong(20));
        assertEquals(6 * frames, header.getLong(28));
        assertEquals(-1, header.getInt(76));
    }
}
