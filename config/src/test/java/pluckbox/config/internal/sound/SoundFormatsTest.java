package pluckbox.config.internal.sound;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.BadInputException;
import pluckbox.config.Presets;
import pluckbox.config.internal.workshop.EnvelopeFile;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.string.PartialTable;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Project;
import pluckbox.dsp.testing.Yardstick;

/** What version 2 of presets, bodies and figures adds, and what version 1 still means. */
class SoundFormatsTest {
    @TempDir
    Path folder;

    private Patch preset(String text) throws IOException {
        return Presets.load(Files.writeString(folder.resolve("p.toml"), text).toString());
    }

    private Path figures(String text) throws IOException {
        return Files.writeString(folder.resolve("f.toml"), text);
    }

    private static String manualsFigures() throws IOException {
        Matcher example = Pattern.compile("(?s)```toml\n(version = 2\nresonators.*?)```")
                .matcher(Files.readString(Project.ROOT.resolve("docs/instruments.md")));
        assertTrue(example.find());
        return example.group(1);
    }

    private Body body(String name) {
        return BodyFile.load(name, folder);
    }

    @Test
    void inVersion1FactoryNamesMeanTheFirstRelease() throws IOException {
        Patch old = preset("version = 1\nbody = \"Nylon\"\nmorph = \"harp\"");
        assertSame(body("nylon-v1"), old.body());
        assertSame(body("harp-v1"), old.morph().orElseThrow());
        assertSame(body("nylon"), preset("version = 2\nbody = \"nylon\"").body());
        assertNotSame(body("nylon"), old.body());

        Patch strum = preset("version = 1\nbase = \"strum\"");
        assertSame(body("steel-v1"), strum.body());
        assertEquals(List.of(4.46, 0.0), List.of(strum.get(Parameter.DECAY), strum.get(Parameter.WOOD)));
        assertSame(body("steel"), Presets.load("strum").body());

        Patch later = preset("version = 1\nbase = \"ukulele\"");
        assertSame(body("nylon"), later.morph().orElseThrow());
    }

    @Test
    void inVersion1AFileComesBeforeAFactoryBodyThatIsNew() throws IOException {
        Files.write(folder.resolve("electric"), BodyFile.encode(Bodies.SMALL));
        assertArrayEquals(
                Bodies.SMALL.modes(),
                preset("version = 1\nbody = \"electric\"").body().modes());
        assertSame(body("upright"), preset("version = 1\nbody = \"upright\"").body());
    }

    @Test
    void everyParameterWithTheStringsAndTheDynamicsSurvivesSaving() throws IOException {
        Patch patch = Presets.load("archtop");
        for (Parameter parameter : Parameter.values()) {
            patch = parameter.isInPresets() ? patch.with(parameter, parameter.max()) : patch;
        }
        Patch read = preset(PresetFile.header("") + PresetFile.soundText(patch, Map.of(), true));
        assertEquals(patch.strings(), read.strings());
        assertEquals(patch.dynamics(), read.dynamics());
        for (Parameter parameter : Parameter.values()) {
            assertEquals(patch.get(parameter), read.get(parameter), parameter.key());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "strings = [[52, 2, 1, 8, 1, 0.5, 0, 20]]|must have 7 or 11 numbers",
                "strings = [[52, 2, 1, 8, 1, 0.5, 0, 20, 5, 50, 1]]|shelf-hz must be from 100 to 8000",
                "dynamics = [[64, 0], [64, 1]]|no velocity twice",
                "dynamics = [[200, 0]]|a velocity must be"
            })
    void aBadPresetNamesItsLine(String line, String expected) {
        String message = assertThrows(BadInputException.class, () -> preset("version = 2\n" + line))
                .getMessage();
        assertTrue(message.contains("p.toml:2") && message.contains(expected), message);
    }

    @Test
    void theManualsFiguresSurviveAsTextAndAsABody() throws IOException {
        String again = EnvelopeFile.text(EnvelopeFile.read(figures(manualsFigures())));
        byte[] bytes = BodyFile.encode(EnvelopeFile.read(figures(again)).body());
        Body body = BodyFile.decode(bytes, "b");
        assertEquals(2, bytes[8]);
        assertEquals(0.135, body.pickPosition());
        assertEquals(
                List.of(new Diffuser(0.001, 0.45), new Diffuser(0.002, 0.45)),
                body.bodyFilter().bloom());
        assertEquals(new Wood.Decay(0.4, 0.15, 2_000), body.wood().decay());
        assertEquals(new Wood.LowMode(190, 0.4), body.wood().modes().get(1));
        assertEquals(-34, Yardstick.decibels(body.wood().gain(52, Wood.MODES + 1)), 1e-9);
        assertEquals(-42, Yardstick.decibels(body.wood().gain(52, Wood.RING)), 1e-9);
        assertEquals(-6, Yardstick.decibels(PartialTable.gain(body.tables()[0].response(), 165)), 0.1);
    }

    @Test
    void aBodyWithNoneOfThisIsStillWrittenInVersion1() {
        byte[] bytes = BodyFile.encode(Bodies.SMALL);
        assertEquals(1, bytes[8]);
        assertNull(BodyFile.decode(bytes, "b").wood());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "modes_db = .*|modes_db = [1]|modes_db must be a list of 2 numbers",
                "ring_db = .*|#|'ring_db' is missing",
                "[a-z]+_db = .*|#|nothing strikes the wood",
                "low_decay = 0.4|low_decay = 9|wood.low_decay must be from 0.03 to 2",
                "1, 0.45|1, 0.95|a gain in bloom must be from -0.8 to 0.8"
            })
    void badFiguresSayWhatIsWrong(String good, String bad, String expected) throws IOException {
        Path file = figures(manualsFigures().replaceAll(good, bad));
        String message = assertThrows(BadInputException.class, () -> EnvelopeFile.read(file))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}
