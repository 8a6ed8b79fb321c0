package pluckbox.firmware.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;
import pluckbox.hal.internal.audio.WavOutput;

class RenderInputTest {
    @TempDir
    Path folder;

    private Path input(int rateHz, int bits, IntUnaryOperator sample) throws IOException {
        return Files.write(
                folder.resolve("in.wav"),
                WavOutput.inMemory(IntStream.range(0, 2 * rateHz).map(sample).toArray(), rateHz, bits));
    }

    @ParameterizedTest
    @CsvSource({"44100, 16", "48000, 24", "96000, 32"})
    void bypassGivesTheFileBackToTheBit(int rateHz, int bits) throws Exception {
        Random random = new Random(1);
        Path in = input(rateHz, bits, i -> random.nextInt());
        Run.ok(
                "render",
                "--input",
                in,
                "-o",
                folder.resolve("out.wav"),
                "--preset",
                "phaser",
                "--set",
                "bypass=on",
                "--bits",
                bits,
                "--tail",
                0);
        assertArrayEquals(Media.left(in), Media.left(folder.resolve("out.wav")));
    }

    @Test
    void anotherRateKeepsItsPitchAndLevelAndMixesWithMidi() throws Exception {
        Path in = input(8_000, 16, i -> (int) (0x1p29 * Math.sin(2 * Math.PI * 1_000 * (i / 2) / 8_000)));
        Path midi = Media.midi(
                folder.resolve("late.mid"), new int[] {1_500, 0x90, 60, 100}, new int[] {1_600, 0x80, 60, 0});
        Run.ok("render", midi, "--input", in, "-o", folder.resolve("out.wav"), "--set", "input.mode=effect");
        double[] x = Media.left(folder.resolve("out.wav"));
        assertEquals(0, Yardstick.cents(x, 48_000, 1_000), 0.01);
        assertEquals(0.25, Yardstick.peak(Yardstick.part(x, 48_000, 0.2, 0.8)), 0.001);
        assertTrue(Yardstick.peak(Yardstick.part(x, 48_000, 1.5, 1.6)) > 0.05);
    }

    @Test
    void badInputIsRefusedAndNeverOverwritten() throws IOException {
        Path in = input(48_000, 16, i -> 0);
        Run.of("render", "--input", in, "-o", in).assertRefused("is also an input");
        Run.of("render", "-o", folder.resolve("out.wav")).assertRefused("nothing to render");
        Run.of("render", "--input", folder.resolve("no.wav"), "-o", folder.resolve("out.wav"))
                .assertRefused("no such file");
    }
}
