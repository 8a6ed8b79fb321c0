package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.Presets;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.design.string.Loudness;
import pluckbox.dsp.internal.math.Resampler;
import pluckbox.dsp.testing.Likeness;
import pluckbox.dsp.testing.Project;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Run;

/** Holds the fit and the factory presets to public recordings of whole instruments, and prints the manual's figures. */
class RecordedInstrumentsTest {
    private static final int RATE = 48_000;
    private static final Map<String, List<Integer>> FITTED = new TreeMap<>(Map.of(
            "archtop", List.of(40, 48, 57, 66, 75, 84),
            "upright", List.of(27, 33, 42, 51, 60),
            "harp", List.of(36, 45, 54, 63, 72, 81, 90),
            "nylon", List.of(40, 47, 55, 62, 69, 76, 83),
            "steel", List.of(40, 49, 58, 68, 77, 83),
            "ukulele", List.of(61, 67, 73, 79, 83)));

    @TempDir
    Path folder;

    private static TreeMap<Integer, Path> layer(String instrument, int layer) throws IOException {
        TreeMap<Integer, Path> files = new TreeMap<>();
        for (Path file : Project.dataFiles("instruments/" + instrument, "-v" + layer + "-t1.flac")) {
            files.put(Integer.parseInt(file.getFileName().toString().substring(0, 3)), file);
        }
        return files;
    }

    private static double[] sound(Path file) {
        Recording recording = Recording.read(file, 0);
        float[] samples = recording.samples();
        double[] sound =
                IntStream.range(0, samples.length).mapToDouble(n -> samples[n]).toArray();
        return recording.rateHz() == RATE ? sound : new Resampler(24).impulseResponse(sound, recording.rateHz(), RATE);
    }

    private static Likeness likeness(Path file, Patch patch, int key) {
        return Likeness.of(sound(file), Loudness.left(patch, key, 100, 1.8), Yardstick.hertz(key));
    }

    private static Likeness mean(List<Likeness> all) {
        ToDoubleFunction<ToDoubleFunction<Likeness>> mean =
                error -> all.stream().mapToDouble(error).average().orElseThrow();
        return new Likeness(
                mean.applyAsDouble(Likeness::spectrogram),
                mean.applyAsDouble(Likeness::wood),
                mean.applyAsDouble(Likeness::spike));
    }

    @Test
    void aFewNotesGiveAnInstrumentThatIsLikeThemAndLikeThoseLeftOut() throws IOException {
        List<Likeness> fittedMeans = new ArrayList<>();
        List<Likeness> leftOutMeans = new ArrayList<>();
        for (String name : FITTED.keySet()) {
            TreeMap<Integer, Path> files = layer(name, 3);
            List<Integer> keys = FITTED.get(name);
            Path preset = folder.resolve(name + ".toml");
            Run.ok(Stream.concat(
                            Stream.of("string", "fit", "-o", preset),
                            keys.stream().map(files::get))
                    .toArray());
            Patch patch = Presets.load(preset.toString());
            assertTrue(patch.body().tableSamples() <= 1_024);
            assertTrue(Files.size(preset) + Files.size(folder.resolve(name + ".body")) <= 32 << 10);
            List<Likeness> fitted = new ArrayList<>();
            List<Likeness> leftOut = new ArrayList<>();
            files.subMap(keys.get(0), true, keys.get(keys.size() - 1), true)
                    .forEach((key, file) -> (keys.contains(key) ? fitted : leftOut).add(likeness(file, patch, key)));
            System.out.println("figure: " + name + " fitted " + mean(fitted) + ", left out " + mean(leftOut));
            fittedMeans.add(mean(fitted));
            leftOutMeans.add(mean(leftOut));
        }
        Likeness fitted = mean(fittedMeans);
        System.out.println("figure: fitted " + fitted + ", left out " + mean(leftOutMeans));
        assertTrue(fitted.spectrogram() <= 4 && fitted.wood() <= 5 && fitted.spike() <= 1.5);
        assertTrue(mean(leftOutMeans).spectrogram() <= 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"archtop", "electric", "harp", "nylon", "steel", "ukulele", "upright"})
    void aFactoryPresetIsLikeItsRecordings(String name) throws IOException {
        Patch patch = Presets.load(name);
        Likeness mean = mean(layer(name, 3).entrySet().stream()
                .map(file -> likeness(file.getValue(), patch, file.getKey()))
                .toList());
        System.out.println("figure: factory " + name + " " + mean);
        assertTrue(mean.spectrogram() <= 4 && mean.wood() <= 5);
    }

    /** The half second is faded out, since a sudden end would have more treble than a soft bass note. */
    private static double trebleShareDb(double[] sound) {
        int size = 1 << 15;
        double[] power = Spectrum.of(ExcitationTable.faded(Yardstick.fromOnset(sound, RATE), RATE / 2), size)
                .power();
        double treble =
                Arrays.stream(power, 1_500 * size / RATE, 10_000 * size / RATE).sum();
        return Signals.decibels(treble / Arrays.stream(power).sum());
    }

    @ParameterizedTest
    @CsvSource({
        "archtop, 1, 52",
        "archtop, 2, 82",
        "archtop, 3, 100",
        "archtop, 4, 119",
        "upright, 1, 40",
        "upright, 3, 100",
        "upright, 4, 127"
    })
    void eachLayerHasItsShareOfTreble(String name, int layer, int velocity) throws IOException {
        Patch patch = Presets.load(name);
        double error = layer(name, layer).entrySet().stream()
                .mapToDouble(file -> trebleShareDb(Loudness.left(patch, file.getKey(), velocity, 0.6))
                        - trebleShareDb(sound(file.getValue())))
                .average()
                .orElseThrow();
        System.out.println("figure: treble of " + name + ", layer " + layer + ": " + error);
        assertEquals(0, error, 2);
    }
}
