package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.Presets;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.design.string.InstrumentFit;
import pluckbox.dsp.internal.design.string.Loudness;
import pluckbox.dsp.internal.design.string.RecordedNote;
import pluckbox.dsp.testing.Project;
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
        Matcher found = Pattern.compile("low.wav: note 45, .* \\((.*) Hz").matcher(fit.out());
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

    private static double distance(RecordedNote note, Patch patch) {
        return note.grid().distanceTo(note.gridOf(Loudness.play(patch, note.key(), 2.1)));
    }

    @Test
    void theSharedNotesAreMatched() throws IOException {
        DoubleSummaryStatistics fitted = new DoubleSummaryStatistics();
        DoubleSummaryStatistics inner = new DoubleSummaryStatistics();
        DoubleSummaryStatistics outer = new DoubleSummaryStatistics();
        for (String name : List.of("nylon", "steel", "harp")) {
            List<RecordedNote> notes = Project.dataFiles("notes", ".wav").stream()
                    .filter(path -> path.getFileName().toString().startsWith(name))
                    .map(path -> Recording.read(path, 0))
                    .map(recording -> RecordedNote.of(recording.samples(), recording.rateHz()))
                    .toList();
            Patch all = InstrumentFit.of(name, notes).patch();
            assertTrue(all.body().tableSamples() <= 1_024 && BodyFile.encode(all.body()).length < 28 << 10);
            for (int i = 0; i < notes.size(); i++) {
                List<RecordedNote> others = new ArrayList<>(notes);
                RecordedNote left = others.remove(i);
                fitted.accept(distance(left, all));
                (i == 0 || i == others.size() ? outer : inner)
                        .accept(distance(left, InstrumentFit.of(name, others).patch()));
            }
            double factory = notes.stream()
                    .mapToDouble(note -> distance(note, Presets.load(name)))
                    .average()
                    .orElseThrow();
            System.out.println("figure: factory " + name + " " + factory);
            assertTrue(factory <= 5);
        }
        System.out.println("figure: fitted " + fitted + "\nfigure: left out, between others " + inner
                + "\nfigure: left out, at an end " + outer);
        assertTrue(fitted.getAverage() <= 3 && inner.getAverage() <= 6);
    }
}
