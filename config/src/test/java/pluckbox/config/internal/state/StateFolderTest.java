package pluckbox.config.internal.state;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.BadInputException;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.config.internal.settings.MidiFunction;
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

    private static LastState last(Patch patch) {
        return new LastState(patch, Map.of(), List.of(), Map.of(), Map.of());
    }

    private static Patch toned(String name, double gain) {
        return Patch.named(name).withTone(new Cascade(48_000, List.of(new Section(gain, 0, 0, 0, 0))));
    }

    private int partsAfterRemoval(StateFolder state) {
        state.removeUnusedParts();
        return folder.resolve("parts").toFile().list().length;
    }

    @Test
    void aPartStaysExactlyAsLongAsAPresetAnEarlierVersionOrTheLastSoundNeedsIt() throws IOException {
        StateFolder state = state();
        state.writeLast(last(toned("live", 0.1)));
        for (double gain : List.of(0.1, 0.2, 0.3, 0.4)) {
            state.presets().write(toned("lead", gain));
        }
        assertEquals(3, partsAfterRemoval(state));
        state.writeLast(last(Patch.named("bare")));
        assertEquals(2, partsAfterRemoval(state));
        state.presets().delete("lead");
        assertEquals(1, partsAfterRemoval(state));
        state.presets().undo("lead");
        assertEquals(toned("", 0.4).tone(), state.presets().read("lead.toml").tone());
        state.presets().delete("lead");
        state.presets().delete("lead");
        assertEquals(0, partsAfterRemoval(state));
    }

    @Test
    void aPartStaysForADamagedPresetInAnyEncodingAndSoDoesAFileOfTheUsers() throws IOException {
        state().presets().write(toned("lead", 0.5));
        Path file = folder.resolve("presets/lead.toml");
        Files.writeString(folder.resolve("presets/lead.toml.damaged"), Files.readString(file), StandardCharsets.UTF_16);
        Files.delete(file);
        Files.writeString(folder.resolve("parts/mine.body"), "");
        assertEquals(2, partsAfterRemoval(state()));
    }

    @Test
    void onlyTheLatestDeletedPresetsAreKept() throws IOException {
        SavedPresets presets = state().presets();
        for (int i = 0; i < 20; i++) {
            presets.write(Patch.named("p" + i));
            presets.delete("p" + i);
        }
        assertEquals(SavedPresets.MAX_DELETED, folder.resolve("undo").toFile().list().length);
        assertTrue(presets.hasPrevious("P19"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anUndoThatWasCutShortIsCompletedWithBothVersionsWhole(int renamesDone) throws IOException {
        state().presets().write(toned("lead", 0.1));
        state().presets().write(toned("lead", 0.2));
        Files.move(folder.resolve("undo/lead.toml"), folder.resolve("undo/lead.toml.swap"));
        if (renamesDone == 2) {
            Files.move(folder.resolve("presets/lead.toml"), folder.resolve("undo/lead.toml"));
        }
        state().recover();
        assertEquals(toned("", 0.1).tone(), state().presets().read("lead.toml").tone());
        state().presets().undo("lead");
        assertEquals(toned("", 0.2).tone(), state().presets().read("lead.toml").tone());
    }

    @Test
    void theLastSoundReturnsToTheBit() throws IOException {
        LastState written = new LastState(
                odd("\"a\" <b> \u00e9\\"),
                Map.of(Parameter.TUNING, 432.1, Parameter.MASTER, -1e-5 / 3, Parameter.VELOCITY_CURVE, 2.0),
                List.of("z", "A b"),
                Map.of(
                        ControlTarget.of(Parameter.BYPASS),
                        new Assignment(Assignment.Kind.CC, 80),
                        ControlTarget.of(Parameter.BYPASS_TAILS),
                        new Assignment(Assignment.Kind.NRPN, 8_100),
                        ControlTarget.of(MidiFunction.SAVE),
                        Assignment.NONE,
                        ControlTarget.AFTERTOUCH,
                        Assignment.parse(ControlTarget.AFTERTOUCH, "palm")),
                Map.of(0, 0, 127, LastState.UNTUNED - 1));
        state().writeLast(written);
        LastState read = state().readLast().orElseThrow();
        assertEquals(
                written, new LastState(written.patch(), read.box(), read.order(), read.learned(), read.keyPitches()));
        assertEquals(written.patch().name(), read.patch().name());
        assertArrayEquals(sound(written.patch()), sound(read.patch()));
        Stream.of(Parameter.values())
                .forEach(parameter -> assertEquals(
                        written.patch().get(parameter), read.patch().get(parameter)));
    }

    @Test
    void savedPresetsMatchInAnyCaseAndNameFactoryBodiesByName() throws IOException {
        for (Patch patch :
                List.of(odd("Zed"), Presets.load("nylon"), Presets.load("plain").withName("<b>"), odd("zed"))) {
            state().presets().write(patch);
        }
        List<Patch> read = state().peekPresets();
        assertEquals(
                List.of("<b>", "Zed", "nylon"), read.stream().map(Patch::name).toList());
        assertArrayEquals(sound(odd("")), sound(read.get(1)));
        assertTrue(Files.readString(folder.resolve("presets/nylon.toml")).contains("body = \"nylon\""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "a/b", "", " ", ".hidden", "x.TOML", "a\nb", "a\0"})
    void aNameThatCouldLeaveTheFolderIsRefused(String name) {
        assertThrows(BadInputException.class, () -> state().presets().write(Patch.named(name)));
        assertEquals(0, folder.toFile().list().length);
    }

    @Test
    void aStateCutAtAnyLineIsSetAsideWholeAndReported() throws IOException {
        state().writeLast(last(Presets.load("glass")));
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
        state().presets().write(Patch.named("lead"));
        assertEquals("decay = ", Files.readString(folder.resolve("presets/lead.toml.damaged")));
        assertTrue(reports.get(0).contains("lead.toml:1"), reports.toString());
    }
}
