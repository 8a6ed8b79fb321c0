package pluckbox.config.internal.sound;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pluckbox.config.BadInputException;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.testing.Bodies;

class PresetFileTest {
    private static final String TEXT =
            "version = 1\ndescription = \"Caf\u00e9\"\nbody = \"nylon\"\n[parameters]\ndecay = 2.5\npick.position = 0.1\n";

    @TempDir
    Path folder;

    private PresetFile load(byte[] bytes) throws IOException {
        return PresetFile.load(Files.write(folder.resolve("mine.toml"), bytes).toString(), Path.of(""));
    }

    static Stream<byte[]> spellings() {
        return Stream.of(
                TEXT.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + TEXT).getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + TEXT).getBytes(StandardCharsets.UTF_16LE),
                TEXT.getBytes(StandardCharsets.UTF_16),
                TEXT.getBytes(StandardCharsets.UTF_16BE),
                TEXT.replace("\n", " \t\r\n").getBytes(StandardCharsets.ISO_8859_1),
                TEXT.replace("\n", "\r").replace(" = ", "\u00a0= ").getBytes(StandardCharsets.UTF_8),
                TEXT.toUpperCase(Locale.ROOT).replace("CAF\u00c9", "Caf\u00e9").getBytes(StandardCharsets.UTF_8),
                TEXT.replace("2.5", "\"2.5 s\"").strip().getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsTheSameHoweverItWasSavedAndUnderATurkishLocale(byte[] bytes) throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            PresetFile preset = load(bytes);
            assertEquals("Caf\u00e9", preset.description());
            assertEquals("mine", preset.patch().name());
            assertEquals(2.5, preset.patch().get(Parameter.DECAY));
            assertEquals(0.1, preset.patch().get(Parameter.PICK_POSITION));
            assertEquals(105.5, preset.patch().body().modes()[0].hz());
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "decay =|decai =|mine.toml:5: unknown key 'parameters.decai'; did you mean 'parameters.decay'?",
                "[parameters]|# none|mine.toml:5: unknown key 'decay'; did you mean 'parameters.decay'?",
                "2.5|99|mine.toml:5: decay must be from 0.05 to 30, not 99",
                "2.5|nan|mine.toml:5: decay must be a number",
                "2.5|[1]|mine.toml:5: parameters.decay must be a single value",
                "2.5|2,5|decimals with a point",
                "pick.position|DECAY|mine.toml:6: 'parameters.decay' is given twice",
                "nylon|nilon|mine.toml:3: unknown body 'nilon'; did you mean 'nylon'?",
                "version = 1|version = 3|mine.toml:1: this preset has version 3",
                "version = 1|# none|starts with: version = 2"
            })
    void namesTheLineTheCauseAndTheMend(String good, String bad, String expected) {
        byte[] bytes = TEXT.replace(good, bad).getBytes(StandardCharsets.UTF_8);
        String message =
                assertThrows(BadInputException.class, () -> load(bytes)).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void refusesWhatIsHugeBinaryOrNestedWithoutEnd() {
        for (byte[] bytes : List.of(
                new byte[2 << 20],
                new byte[] {1, 2, 3},
                ("a = " + "[".repeat(50_000)).getBytes(StandardCharsets.UTF_8))) {
            assertThrows(BadInputException.class, () -> load(bytes));
        }
    }

    @Test
    void findsItsBodyBesideItself() throws IOException {
        Files.write(folder.resolve("own.body"), BodyFile.encode(Bodies.SMALL));
        Patch patch = load(TEXT.replace("nylon", "own.body").getBytes(StandardCharsets.UTF_8))
                .patch();
        assertArrayEquals(Bodies.SMALL.modes(), patch.body().modes());
    }
}
