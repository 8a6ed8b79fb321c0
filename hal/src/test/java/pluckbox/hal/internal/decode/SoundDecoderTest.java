package pluckbox.hal.internal.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.hal.internal.UnusableInputException;
import pluckbox.hal.internal.soundfile.AudioFile;

class SoundDecoderTest {
    private static final String NO_FFMPEG = "ffmpeg-is-not-installed";

    @TempDir
    Path folder;

    /** One second of 440 Hz at half scale on the left, and of 1 kHz at a quarter on the right, under a name that tells nothing. */
    private Path encode(int rate, String options) throws InterruptedException {
        Path path = folder.resolve("-sound: 1.dat");
        List<String> command = new ArrayList<>(List.of("ffmpeg", "-v", "error", "-y", "-f", "lavfi", "-i"));
        command.add("aevalsrc=0.5*sin(2*PI*440*t)|0.25*sin(2*PI*1000*t)+0.01*random(0):d=1:s=" + rate);
        command.addAll(List.of(options.split(" ")));
        command.add("file:" + path);
        try {
            assertEquals(0, new ProcessBuilder(command).inheritIO().start().waitFor());
        } catch (IOException e) {
            assumeTrue(false, "ffmpeg makes this test's files");
        }
        return path;
    }

    private static double amplitude(AudioFile file, int channel, double hz) throws IOException {
        double re = 0;
        double im = 0;
        int length = file.rateHz() / 2;
        for (int n = 0; n < length; n++) {
            double sample = file.sample(n + length / 2, channel);
            re += sample * Math.cos(2 * Math.PI * hz * n / file.rateHz());
            im += sample * Math.sin(2 * Math.PI * hz * n / file.rateHz());
        }
        return 2 * Math.hypot(re, im) / length;
    }

    @ParameterizedTest
    @CsvSource({
        "44100, -f flac -sample_fmt s16, false",
        "96000, -f flac -sample_fmt s32, false",
        "44100, -f mp3, false",
        "22050, -f mp3 -q:a 2 -id3v2_version 0, false",
        "48000, -f ogg, true",
        "44100, -f ipod, true",
        "44100, -f wav -c:a adpcm_ima_wav, true"
    })
    void readsEachFormatByItsContent(int rate, String options, boolean needsFfmpeg) throws Exception {
        Path path = encode(rate, options);
        assertTrue(SoundDecoder.isSound(path));
        AudioFile file = SoundDecoder.open(path, needsFfmpeg ? "ffmpeg" : NO_FFMPEG);
        assertEquals(rate, file.rateHz());
        assertEquals(rate, file.frames(), 0.1 * rate);
        assertEquals(0.5, amplitude(file, 0, 440), 0.04);
        assertEquals(0.25, amplitude(file, 1, 1_000), 0.02);
        if (needsFfmpeg) {
            String message = assertThrows(UnusableInputException.class, () -> SoundDecoder.open(path, NO_FFMPEG))
                    .getMessage();
            assertTrue(message.contains("ffmpeg is not installed"), message);
        }
    }

    @Test
    void aCutFlacFileIsRefused() throws Exception {
        Path path = encode(44_100, "-f flac -sample_fmt s16");
        byte[] bytes = Files.readAllBytes(path);
        Files.write(path, Arrays.copyOf(bytes, 2 * bytes.length / 3));
        assertThrows(UnusableInputException.class, () -> SoundDecoder.open(path));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "just words\n", "fLaC\0\0", "ID3\3\0\0\0\0\0\177", "OggS\0\1\2"})
    void whatIsNoSoundIsRefused(String content) throws IOException {
        Path path = Files.writeString(folder.resolve("x.mp3"), content);
        assertThrows(UnusableInputException.class, () -> SoundDecoder.open(path));
    }
}
