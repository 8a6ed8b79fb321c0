package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.Presets;
import pluckbox.dsp.Patch;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

class StringFitCommandTest {
    @TempDir
    Path folder;

    private Path record(String name, int... keys) throws Exception {
        int[][] events = Arrays.stream(keys)
                .mapToObj(key -> new int[] {0, 0x90, key, 100})
                .toArray(int[][]::new);
        Path wav = folder.resolve(name);
        Run.ok(
                "render",
                Media.midi(folder.resolve("a.mid"), events),
                "-o",
                wav,
                "--preset",
                "plain",
                "--set",
                "tuning=449",
                "--tail",
                1.5);
        return wav;
    }

    @Test
    void badNotesAreNamedAndThePresetPlaysInTuneFromAnotherFolder() throws Exception {
        Path first = Files.createDirectory(folder.resolve("first"));
        Run fit = Run.ok(
                "string",
                "fit",
                record("high.wav", 69),
                record("chord.wav", 60, 64, 67),
                record("low.wav", 45),
                record("mute.wav"),
                "-o",
                first.resolve("my \"own\".toml"),
                "--report",
                folder.resolve("r.html"),
                "--figures",
                folder.resolve("f.toml"));
        Matcher found =
                Pattern.compile("low.wav at 0:00.0: note 45, .* \\((.*) Hz").matcher(fit.out());
        assertTrue(found.find(), fit.out());
        assertEquals(0, 1_200 * Math.log(Double.parseDouble(found.group(1)) / (449 / 4.0)) / Math.log(2), 1);
        assertTrue(
                fit.err().contains("chord.wav: it is a chord") && fit.err().contains("mute.wav: it is silent"),
                fit.err());
        assertEquals(
                4,
                Pattern.compile("<audio")
                        .matcher(Files.readString(folder.resolve("r.html")))
                        .results()
                        .count());
        Run.ok("body", "build", folder.resolve("f.toml"), "-o", folder.resolve("f.body"));

        Patch patch = Presets.load(Files.move(first, folder.resolve("second"))
                .resolve("my \"own\".toml")
                .toString());
        for (int note : new int[] {33, 45, 58, 90}) {
            assertEquals(
                    0, Yardstick.cents(new Take(patch).on(note, 64).run(1).left(), 48_000, Yardstick.hertz(note)), 2);
        }
    }

    @Test
    void withNothingLeftItIsAnErrorAndNothingIsWritten() throws Exception {
        Run.of("string", "fit", record("mute.wav"), "-o", folder.resolve("x.toml"))
                .assertRefused("mute.wav: it is silent");
        assertEquals(Set.of("a.mid", "mute.wav"), Set.of(folder.toFile().list()));
    }

    @Test
    void namesGiveLayersOnlyWhereEachFileHasOneAndTheyDiffer() {
        assertEquals(
                List.of("v1", "vl2", "mf", "soft"),
                LayerName.of(List.of("040-v1-t1.flac", "gb2_VL2_rr1.wav", "F3 mf.wav", "e2-soft.aif")));
        assertEquals(List.of("", ""), LayerName.of(List.of("e2-v1.wav", "rev2-f.wav")));
        assertEquals(List.of("", ""), LayerName.of(List.of("take-v2.wav", "take-v2.wav")));
    }
}
