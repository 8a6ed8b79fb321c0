package pluckbox.config.internal.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.BadInputException;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.testing.Project;

class MidiSettingsTest {
    @TempDir
    Path folder;

    private Path file(String lines) throws IOException {
        return Files.writeString(folder.resolve("box.toml"), "version = 1\n[midi]\n" + lines.replace(';', '\n'));
    }

    @Test
    void theShippedFileChoosesTheStandardMapAndAnAbsentKeyTheFullOne() throws IOException {
        assertEquals(
                MidiSettings.Controllers.STANDARD,
                Configuration.load(Project.ROOT.resolve("config/pluckbox.toml"))
                        .midi()
                        .controllers());
        assertEquals(MidiSettings.DEFAULT, Configuration.load(file("")).midi());
        assertEquals(
                MidiSettings.Controllers.FULL, Configuration.defaults().midi().controllers());
    }

    @Test
    void aBrokenFileKeepsItsStandardMap() throws IOException {
        assertEquals(
                MidiSettings.Controllers.STANDARD,
                Configuration.salvage(file("controllers = 'standard';oops"))
                        .midi()
                        .controllers());
    }

    @ParameterizedTest
    @CsvSource({
        "70, 70",
        "CC 70, 70",
        "16 + 48, 16+48",
        "NRPN 300, nrpn:300",
        "relative:9, relative:9",
        "Relative-Twos:9, relative-twos:9",
        "relative-sign 9, relative-sign:9",
        "None, none"
    })
    void readsEachKindOfAssignment(String typed, String text) throws IOException {
        MidiSettings read = Configuration.load(file("program_changes = false;assign.pick.position = '" + typed + "'"))
                .midi();
        assertEquals(
                text,
                read.assigned().get(ControlTarget.of(Parameter.PICK_POSITION)).text());
        assertFalse(read.programChanges());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "controllers = 'standrd' | :3: unknown midi.controllers 'standrd'; did you mean 'standard'",
                "assign.decai = 70 | did you mean 'midi.assign.decay'",
                "assign.decay = 64 | data entry or a pedal",
                "assign.decay = 120 | from 1 to 119",
                "assign.decay = '16+49' | not a 14-bit pair",
                "assign.decay = '6+38' | data entry",
                "assign.decay = 'knob' | not a controller",
                "assign.save = 'nrpn:4' | takes a plain controller",
                "assign.decay = '16+48';assign.width = 48 | :4: decay has controller 16+48 already",
                "aftertouch = 'tuning' | belongs to the box",
                "bend_range = 49 | from 0 to 48"
            })
    void saysWhatIsWrong(String lines, String message) throws IOException {
        Path file = file(lines);
        String said = assertThrows(BadInputException.class, () -> Configuration.load(file))
                .getMessage();
        assertTrue(said.contains(message), said);
    }
}
