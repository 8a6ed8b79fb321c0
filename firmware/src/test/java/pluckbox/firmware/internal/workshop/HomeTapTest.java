package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.testing.Takes;
import pluckbox.firmware.testing.Run;

class HomeTapTest {
    private static final List<Peak> BODY =
            List.of(new Peak(100, 28, 0.4), new Peak(185, 22, 0.5), new Peak(430, 35, 0.4), new Peak(2_600, 30, 0.5));

    @TempDir
    Path folder;

    private Run build(Path input) {
        return Run.ok("body", "build", input, "-o", folder.resolve("x.body"), "--method", "equation", "--table", 256);
    }

    private void assertModes() {
        Mode[] modes = BodyFile.load("./x.body", folder).modes();
        assertEquals(BODY.size(), modes.length, Arrays.toString(modes));
        for (int i = 0; i < modes.length; i++) {
            assertEquals(1, modes[i].hz() / BODY.get(i).hz(), 0.01);
            assertEquals(1, modes[i].q() / BODY.get(i).q(), 0.2);
        }
    }

    @ParameterizedTest
    @CsvSource({"50.2, 0.05, 0.8", "59.9, 0, 0.05"})
    void humIsNamedAndIsNoMode(double hz, double driftHz, double lead) throws IOException {
        Run run = build(new Takes(44_100, 3)
                .tap(lead, BODY, 0.35)
                .hum(-42, hz, driftHz)
                .noise(-70, 0)
                .write(folder.resolve("tap.wav")));
        assertTrue(run.err().contains("mains hum at " + (int) hz + "."), run.err());
        assertModes();
    }

    @Test
    void rumbleIsNoModeAndTalkAndAClickAreNoTap() throws IOException {
        Takes take = new Takes(48_000, 5)
                .syllable(0.5, 0.5, 140, 110)
                .click(1.5, 0.5)
                .tap(2.5, BODY, 0.35)
                .noise(-46, 0.995);
        assertTrue(build(take.write(folder.resolve("tap.wav"))).out().contains("at 2.50 s"));
        assertModes();
    }

    @Test
    void ofAFolderTheGoodTapIsUsedAndTheBadFileNamed() throws IOException {
        Path taps = Files.createDirectory(folder.resolve("taps"));
        Files.writeString(taps.resolve("a.wav"), "not sound");
        new Takes(48_000, 1).tap(0.1, BODY, 2).clip(1).write(taps.resolve("b.wav"));
        new Takes(48_000, 1).tap(0.1, BODY, 0.3).write(taps.resolve("c.wav"));
        Run run = build(taps);
        assertTrue(run.out().contains("in c.wav") && run.err().contains("a.wav"), run.toString());
    }
}
