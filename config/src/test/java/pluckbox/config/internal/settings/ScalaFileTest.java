package pluckbox.config.internal.settings;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.BadInputException;
import pluckbox.config.Presets;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.internal.playing.KeyPitches;
import pluckbox.dsp.testing.Project;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class ScalaFileTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace("|", "\r\n"));
    }

    private static double hz(KeyPitches keys, int key) {
        return Yardstick.hertz(keys.pitches()[key]);
    }

    @Test
    void withNoMappingDegreeZeroIsNote60AndTheEnginePlaysIt() throws IOException {
        KeyPitches keys = ScalaFile.read(file("a.scl", "! a||  3| 5/4 third|! x|700. cents|3"), null);
        double middleC = Yardstick.hertz(60);
        assertArrayEquals(
                new double[] {1.25 / 3, 1, 1.25, Math.pow(2, 7 / 12.0), 3},
                IntStream.of(58, 60, 61, 62, 63)
                        .mapToDouble(key -> hz(keys, key) / middleC)
                        .toArray(),
                1e-12);
        double[] x = new Take(EngineSettings.defaults().withKeys(keys), Presets.load("plain"))
                .on(61, 100)
                .run(0.5)
                .left();
        assertEquals(0, Yardstick.cents(x, 48_000, 1.25 * middleC), 0.02);
    }

    @Test
    void unmappedKeysAndThoseOutOfRangeAreMute() throws IOException {
        KeyPitches keys = ScalaFile.read(null, file("a.kbm", "3|50|70|60|60|250|12|0|x"));
        assertEquals(500, hz(keys, 63), 1e-9);
        assertTrue(IntStream.of(61, 62, 48, 72).allMatch(key -> Double.isNaN(keys.pitches()[key])));
        assertTrue(new Take(EngineSettings.defaults().withKeys(keys), Presets.load("plain"))
                .on(61, 100)
                .run(0.1)
                .engine
                .isSilent());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x|2|3/2; ends before pitch 2 of 2",
                "x|1|3/0; a.scl:3: '3/0' is not a pitch",
                "x|1|701,955; is not a pitch",
                "x|1|-3/2; is not a pitch",
                "x|0; from 1 to 10000"
            })
    void namesWhatIsWrong(String text, String expected) throws IOException {
        Path scl = file("a.scl", text);
        String message = assertThrows(BadInputException.class, () -> ScalaFile.read(scl, null))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @ParameterizedTest
    @CsvSource({
        "12-intune-nodesc.scl, empty-note69-dosle.kbm, 57, 226",
        "12-ET-P5.scl, , 67, 392.43835",
        "ed4-4.scl, , 65, 2616.25565",
        "carlos-alpha.scl, , 59, 250.09965",
        "31edo.scl, 31edo_meantone.kbm, 81, 880",
        "31edo2.scl, 31edo2-subset.kbm, 72, 800",
        "12-intune.scl, mapping-n60-fifths.kbm, 63, 749.15354",
        "12-intune.scl, piano.kbm, 21, 27.5",
        "12-intune.scl, 128.kbm, 72, 523.2512"
    })
    void sharedFilesGiveTheirKnownPitches(String scl, String kbm, int key, double hz) {
        assertEquals(
                hz,
                hz(
                        ScalaFile.read(Project.data("scala/" + scl), kbm == null ? null : Project.data("scala/" + kbm)),
                        key),
                1e-3);
    }

    @Test
    void everySharedScaleGoesWithEverySharedMapping() throws IOException {
        for (Path scl : Project.dataFiles("scala", ".scl")) {
            assertEquals(60, ScalaFile.read(scl, null).pitches()[60]);
            for (Path kbm : Project.dataFiles("scala", ".kbm")) {
                assertTrue(Double.isFinite(ScalaFile.read(scl, kbm).pitches()[60]));
            }
        }
    }
}
