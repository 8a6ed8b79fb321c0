package pluckbox.firmware.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import pluckbox.config.Presets;
import pluckbox.dsp.testing.Project;
import pluckbox.firmware.testing.Run;

class ManualTest {
    @Test
    void theManualsTableOfParametersIsTheProgramsOwn() throws IOException {
        assertTrue(
                Files.readString(Project.ROOT.resolve("docs/sound.md"))
                        .contains(Run.ok("params").out()),
                "paste the output of 'pluckbox params' into docs/sound.md");
    }

    @Test
    void listsThePresetsAndMendsAMisspeltCommand() {
        assertEquals(Presets.names().size(), Run.ok("presets").out().lines().count());
        Run.of("rendr").assertRefused("did you mean 'render'");
    }
}
