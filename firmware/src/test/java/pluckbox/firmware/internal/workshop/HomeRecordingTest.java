package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.Presets;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.testing.Likeness;
import pluckbox.dsp.testing.Project;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Takes;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Run;

/** {@code string fit} on recordings as people make them. */
class HomeRecordingTest {
    private static final int RATE = 44_100;

    @TempDir
    Path folder;

    private Run fit(Path input) {
        return Run.ok("string", "fit", input, "-o", folder.resolve("fit.toml"));
    }

    private Run fit(Takes take) throws IOException {
        return fit(take.write(folder.resolve("take.wav")));
    }

    /** The last fit's sound for each key, held. */
    private List<double[]> played(int... keys) {
        Patch patch = Presets.load(folder.resolve("fit.toml").toString());
        return Arrays.stream(keys)
                .mapToObj(key -> new Take(patch).on(key, 100).run(2).left())
                .toList();
    }

    private static double distance(List<double[]> first, List<double[]> second, int... keys) {
        return IntStream.range(0, keys.length)
                .mapToDouble(i -> Likeness.of(first.get(i), second.get(i), Yardstick.hertz(keys[i]))
                        .spectrogram())
                .average()
                .orElseThrow();
    }

    private static double trebleAfterOneSecondDb(double[] sound) {
        double[] window = Signals.hann(8_192);
        double[] late = IntStream.range(0, window.length)
                .mapToDouble(n -> sound[48_000 + n] * window[n])
                .toArray();
        double[] power = Spectrum.of(late, late.length).power();
        return Signals.decibels(
                Arrays.stream(power, 512, 2_048).sum() / Arrays.stream(power).sum());
    }

    @ParameterizedTest
    @CsvSource({"0, 0, noise is as little as", "0.95, 0, noise is as little as", "0, 59.8, mains hum at 59."})
    void noiseAndHumAreNamedAndAreNotFitted(double pole, double humHz, String warning) throws IOException {
        fit(new Takes(RATE, 3.2).pluck(0.4, 48, 2.7));
        List<double[]> clean = played(48);
        Takes take = new Takes(RATE, 3.2).pluck(0.4, 48, 2.7);
        Run run = fit(humHz > 0 ? take.hum(-44, humHz, 0.05) : take.noise(-44, pole));
        assertTrue(run.err().contains(warning), run.err());
        double[] model = played(48).get(0);
        assertEquals(4.9, Yardstick.decaySeconds(model, 48_000, Yardstick.hertz(48)), 0.7);
        assertTrue(trebleAfterOneSecondDb(model) < -55, trebleAfterOneSecondDb(model) + " dB");
        double distance = distance(clean, List.of(model), 48);
        assertTrue(distance < 2.5, distance + " dB");
    }

    @Test
    void eachPluckOfATakeIsNamedWithItsTimeAndTheRestPassedOver() throws IOException {
        Run run = fit(new Takes(RATE, 8)
                .click(0.3, 0.4)
                .pluck(1, 43, 1.46)
                .pluck(2.5, 43, 1.5)
                .syllable(4.4, 0.4, 150, 120)
                .pluck(5.5, 62, 2)
                .noise(-70, 0));
        for (String line : List.of(
                "take.wav at 0:01.0: note 43,", "take.wav at 0:02.5: note 43,", "take.wav at 0:05.5: note 62,")) {
            assertTrue(run.out().contains(line), run.out());
        }
        assertTrue(run.err().contains("0:00.3") && run.err().contains("0:04.4"), run.err());
        assertEquals(4.9, Yardstick.decaySeconds(played(43).get(0), 48_000, Yardstick.hertz(43)), 0.7);
    }

    @Test
    void aFolderStandsForItsSoundsAndOneBadFileIsSkipped() throws IOException {
        Path notes = Files.createDirectory(folder.resolve("notes"));
        new Takes(RATE, 1.5).pluck(0, 57, 1.4, 0.6, 5).clip(0.5).write(notes.resolve("a.wav"));
        Files.writeString(notes.resolve("broken.flac"), "fLaC");
        Files.writeString(notes.resolve("readme.txt"), "my guitar");
        Run run = fit(notes);
        assertTrue(
                run.out().contains("note 57")
                        && run.err().contains("broken.flac")
                        && run.err().contains("clipping in note 57"),
                run.toString());
        assertFalse(run.err().contains("readme"), run.err());
    }

    @Test
    void realNotesGiveNearlyTheSameInstrumentFromOneNoisyTake() throws IOException {
        int[] keys = {40, 58, 77};
        Path notes = Files.createDirectory(folder.resolve("notes"));
        Takes take = new Takes(RATE, 9.5).click(0.2, 0.4);
        for (int i = 0; i < keys.length; i++) {
            String name = "%03d-v3-t1.flac".formatted(keys[i]);
            Recording recording = Recording.read(Project.data("instruments/steel/" + name), 0);
            double[] note = recording.read(0, recording.frames());
            note = Signals.times(note, 0.5 / Signals.peak(note));
            new Takes(RATE, recording.seconds()).add(0, note).write(notes.resolve(keys[i] + ".wav"));
            take.add(1 + 2.8 * i, note);
        }
        fit(notes);
        List<double[]> clean = played(keys);
        fit(take.noise(-44, 0).hum(-44, 50, 0.03));
        double distance = distance(clean, played(keys), keys);
        System.out.println("figure: click, noise and hum in one take, " + distance + " dB");
        assertTrue(distance <= 2.5);
    }
}
