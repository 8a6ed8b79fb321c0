package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.internal.sound.ToneFile;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

class FilterCommandTest {
    @TempDir
    Path folder;

    private double[] note(Object... options) throws Exception {
        Path midi = Media.midi(folder.resolve("a.mid"), new int[] {0, 0x90, 69, 60});
        Run.ok(Stream.concat(
                        Stream.of("render", midi, "-o", folder.resolve("a.wav"), "--tail", 0.5), Stream.of(options))
                .toArray());
        return Media.left(folder.resolve("a.wav"));
    }

    @Test
    void aFittedToneColoursAPresetThatNamesIt() throws Exception {
        Path gains = Files.writeString(folder.resolve("gains.csv"), "100,0\n200,2\n440,6\n1000,0\n4000,-9\n");
        Path plot = folder.resolve("plot.svg");
        String json = Run.ok(
                        "filter", "fit", gains, "--bark", "--json", "-o", folder.resolve("cab.toml"), "--plot", plot)
                .out();
        assertTrue(json.matches("\\{\"b\": \\[.*], \"a\": \\[1.0, .*\\R"), json);
        assertEquals(
                2,
                Pattern.compile("<polyline")
                        .matcher(Files.readString(plot))
                        .results()
                        .count());
        Path preset = Files.writeString(folder.resolve("mine.toml"), "version = 1\ntone = \"cab.toml\"");
        double gain = Yardstick.magnitude(note("--preset", preset), 48_000, 440)
                / Yardstick.magnitude(note("--preset", preset, "--tone", "none"), 48_000, 440);
        assertEquals(6, Yardstick.decibels(gain), 0.3);
    }

    @Test
    void soundPressureLevelsAreStoredWithTheirPeakAtZero() throws IOException {
        Path gains = Files.writeString(folder.resolve("rew.txt"), "100 80\n1000 90\n10000 70\n");
        assertTrue(Run.ok("filter", "fit", gains, "-o", folder.resolve("t.toml"))
                .out()
                .contains("to 0 dB"));
        assertEquals(1, ToneFile.load("t.toml", folder).peakGain(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"modes.csv", "modes.toml"})
    void theModesOfAModelMakeABody(String name) throws IOException {
        Path model = Files.writeString(
                folder.resolve("model.toml"),
                "version = 1\na = [[0, 1], [-4e5, -20]]\nb = [0, 1]\nc = [0, 20]\nd = 0.1");
        Run.ok("filter", "modal", "--model", model, "-o", folder.resolve(name), "--tone", folder.resolve("t.toml"));
        assertTrue(Run.ok("body", "build", folder.resolve(name), "-o", folder.resolve("m.body"))
                .out()
                .contains("100.6 Hz, Q 31.6"));
    }

    @Test
    void whatCannotBeStableIsRefusedWithNoOutput() throws IOException {
        Path tone = folder.resolve("t.toml");
        Run.of("filter", "digitize", "--b", 1, "--a", "1 -5", "-o", tone).assertRefused("cannot be made stable");
        Run.of("filter", "digitize", "--b", "1 0", "--a", 1, "-o", tone).assertRefused("cannot be made stable");
        Run.of("filter", "modal", "--b", 1, "--a", "1 2 1", "-o", tone).assertRefused("repeated pole");
        Run.of("filter", "fit").assertRefused("either");
        assertEquals(0, folder.toFile().list().length);
        Files.writeString(tone, "version = 1\nrate = 48000\nsections = [[1, 0, 0, -2, 1.1]]");
        Run.of("render", "x.mid", "-o", "x.wav", "--tone", tone).assertRefused("t.toml:3: the section");
    }
}
