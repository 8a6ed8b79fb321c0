package pluckbox.config.internal.state;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.BadInputException;
import pluckbox.config.Presets;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Take;

class StateFolderTest {
    @TempDir
    Path folder;

    private final List<String> reports = new ArrayList<>();

    private StateFolder state() {
        return new StateFolder(folder, reports::add);
    }

    private static int[] sound(Patch patch) {
        return new Take(patch).on(45, 100).run(0.1).stereo();
    }

    private static Patch odd(String name) {
        Random random = new Random(1);
        Patch patch = Presets.load("harp")
                .withName(name)
                .withBody(Bodies.SMALL)
                .withMorph(Presets.load("steel").body())
                .withTone(new Cascade(44_100, List.of(new Section(0.1 / 3, 0, 0, -0.9, 0))));
        for (Parameter parameter : Parameter.values()) {
            patch = parameter.isInPresets()
                    ? patch.with(parameter, parameter.range().at(random.nextDouble()))
                    : patch;
        }
        return patch.with(Parameter.STRUM_KEYS, 0);
    }

    @Test
    void theLastSoundReturnsToTheBit() throws IOException {
        LastState written = new LastState(
                odd("\"a\" <b> \u00e9\\"),
                OptionalDouble.of(432.1),
                List.of("z", "A b"),
                Map.of(Parameter.BYPASS, 80, Parameter.BYPASS_TAILS, 81));
        state().writeLast(written);
        LastState read = state().readLast().orElseThrow();
        assertEquals(written, new LastState(written.patch(), read.tuningHz(), read.order(), read.learned()));
        assertEquals(written.patch().name(), read.patch().name());
        assertArrayEquals(sound(written.patch()), sound(read.patch()));
        Stream.of(Parameter.values())
                .forEach(parameter -> assertEquals(
                        written.patch().get(parameter), read.patch().get(parameter)));
    }

    @Test
    void savedPresetsKeepTheirOrderAndNameFactoryBodiesByName() throws IOException {
        for (Patch patch :
                List.of(odd("Zed"), Presets.load("nylon"), Presets.load("plain").withName("<b>"), odd("zed"))) {
            state().writePreset(patch);
        }
        List<Patch> read = state().readPresets(List.of("Zed", "gone"));
        assertEquals(
                List.of("Zed", "<b>", "nylon"), read.stream().map(Patch::name).toList());
        assertArrayEquals(sound(odd("")), sound(read.get(0)));
        assertTrue(Files.readString(folder.resolve("presets/nylon.toml")).contains("body = \"nylon\""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "a/b", "", " ", ".hidden", "x.TOML", "a\nb", "a\0"})
    void aNameThatCouldLeaveTheFolderIsRefused(String name) {
        assertThrows(BadInputException.class, () -> state().writePreset(Patch.named(name)));
        assertEquals(0, folder.toFile().list().length);
    }

    @Test
    void aStateCutAtAnyLineIsSetAsideWholeAndReported() throws IOException {
        state().writeLast(LastState.fresh(Presets.load("glass")));
        List<String> lines = Files.readAllLines(folder.resolve("state.toml"));
        for (int kept = 0; kept < lines.size(); kept++) {
            Files.write(folder.resolve("state.toml"), lines.subList(0, kept));
            assertEquals(Optional.empty(), state().readLast());
            assertEquals(
                    lines.subList(0, kept),
                    Files.readAllLines(folder.resolve("state.toml.damaged" + (kept == 0 ? "" : "-" + (kept + 1)))));
        }
        assertEquals(lines.size(), reports.size());
    }

    @Test
    void aDamagedPresetIsNotOverwrittenByASave() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("presets")).resolve("lead.toml"), "decay = ");
        state().writePreset(Patch.named("lead"));
        assertEquals("decay = ", Files.readString(folder.resolve("presets/lead.toml.damaged")));
        assertTrue(reports.get(0).contains("lead.toml:1"), reports.toString());
    }
}
