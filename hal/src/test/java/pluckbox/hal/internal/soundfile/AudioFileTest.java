package pluckbox.hal.internal.soundfile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.hal.internal.UnusableInputException;

class AudioFileTest {
    private static final Path DATA =
            Path.of(System.getProperty("pluckbox.root", ".."), "..", "shared", "data", "wav-formats");

    private static ByteBuffer hex(String text) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(text.replace(" ", "")));
    }

    private static ByteBuffer wave(String tagAndChannels, String blockAndBits, String data) {
        return hex("52494646 00000000 57415645 666d7420 10000000" + tagAndChannels + "44ac0000 00000000" + blockAndBits
                + "64617461" + data);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "8 bits, 0100 0100, 0100 0800, 02000000 c0 40",
        "16 bits, 0100 0100, 0200 1000, 04000000 0040 00c0",
        "24 bits, 0100 0100, 0300 1800, 06000000 000040 0000c0",
        "24 low in 32, 0100 0100, 0400 1800, 08000000 00004000 0000c000",
        "float, 0300 0100, 0400 2000, 08000000 0000003f 000000bf",
        "double, 0300 0100, 0800 4000, 10000000 000000000000e03f 000000000000e0bf",
        "stereo, 0100 0200, 0400 1000, 08000000 0040 1111 00c0 2222",
        "length left at 0, 0100 0100, 0200 1000, 00000000 0040 00c0",
        "written to a pipe, 0100 0100, 0200 1000, ffffffff 0040 00c0"
    })
    void readsWave(String name, String tag, String block, String data) throws IOException {
        AudioFile file = AudioFile.parse(wave(tag, block, data));
        assertArrayEquals(new float[] {0.5f, -0.5f}, file.channel(0));
        assertEquals(44_100, file.rateHz());
    }

    @ParameterizedTest
    @CsvSource({"4e4f4e45, 0010, 4000c000", "736f7774, 0010, 004000c0", "666c3332, 0020, 3f000000bf000000"})
    void readsAifc(String type, String bits, String data) throws IOException {
        String sound = "53534e44 %08x 00000000 00000000".formatted(8 + data.length() / 2) + data;
        AudioFile file = AudioFile.parse(hex("464f524d 00000000 41494643 434f4d4d 00000016 0001 00000002" + bits
                + "400eac44000000000000" + type + sound));
        assertArrayEquals(new float[] {0.5f, -0.5f}, file.channel(0));
        assertEquals(44_100, file.rateHz());
    }

    @Test
    void refusesACutAnywhereCompressionAndNaN() {
        ByteBuffer whole = wave("0100 0100", "0200 1000", "04000000 0040 00c0");
        for (int length = 0; length < whole.limit(); length++) {
            ByteBuffer cut = whole.slice(0, length);
            assertThrows(UnusableInputException.class, () -> AudioFile.parse(cut));
        }
        assertThrows(UnusableInputException.class, () -> AudioFile.parse(wave("5500 0100", "0200 1000", "00000000")));
        assertThrows(
                UnusableInputException.class,
                () -> AudioFile.parse(wave("0300 0100", "0400 2000", "04000000 0000c07f"))
                        .channel(0));
    }

    private static float[] shared(String name) throws IOException {
        assumeTrue(Files.exists(DATA), "the shared data is not beside the checkout");
        return AudioFile.open(DATA.resolve(name)).channel(0);
    }

    @ParameterizedTest
    @CsvSource({
        "cpython-pluck-pcm32.wav, cpython-pluck-, 0.02",
        "scipy-44100Hz-le-1ch-4bytes.wav, scipy-44100Hz-be-1ch, 0",
        "scipy-44100Hz-le-1ch-4bytes.wav, scipy-44100Hz-le-1ch, 0",
        "scipy-44100Hz-2ch-32bit-float-le.wav, scipy-44100Hz-2ch, 1e-6",
        "scipy-8000Hz-le-3ch-5S-24bit.wav, scipy-8000Hz-be-3ch, 0",
        "scipy-8000Hz-le-3ch-5S-24bit.wav, scipy-8000Hz-le-3ch, 0",
        "hound-pcmwaveformat-24bit-4byte-48kHz-stereo.wav, hound-waveformatextensible-24bit-4byte, 0"
    })
    void sharedFilesOfOneSoundReadAlike(String reference, String family, float tolerance) throws IOException {
        float[] expected = shared(reference);
        for (String name : DATA.toFile().list((folder, file) -> file.startsWith(family))) {
            assertArrayEquals(expected, shared(name), tolerance, name);
        }
    }

    @Test
    void everySharedFileHasSound() throws IOException {
        assertEquals(-96 / 0x1p23f, shared("hound-pcmwaveformat-24bit-4byte-48kHz-stereo.wav")[0]);
        for (String name : DATA.toFile().list()) {
            assertTrue(shared(name).length > 0, name);
        }
    }
}
