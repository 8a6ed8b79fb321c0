package pluckbox.firmware.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.testing.Project;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.internal.play.DemoPiece;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

class RenderCommandTest {
    @TempDir
    Path folder;

    private Path notes;
    private Path wav;

    @BeforeEach
    void writeNotes() throws Exception {
        wav = folder.resolve("out.wav");
        notes = Media.midi(
                folder.resolve("notes.mid"),
                new int[] {101, 0x90, 69, 100},
                new int[] {333, 0x91, 40, 80},
                new int[] {400, 0x99, 36, 127},
                new int[] {500, 0xC0, 0, 0},
                new int[] {777, 0x80, 69, 0},
                new int[] {1000, 0x81, 40, 0});
    }

    private byte[] render(Path input, Object... options) throws IOException {
        Run.ok(Stream.concat(Stream.of("render", input, "-o", wav), Stream.of(options))
                .toArray());
        return Files.readAllBytes(wav);
    }

    @Test
    void aNoteStartsOnItsOwnFrameAndTheTailIsExact() throws Exception {
        render(notes, "--tail", "0.5", "--rate", "44100", "--preset", "PLAIN");
        double[] x = Media.left(wav);
        assertEquals(66_150, x.length);
        assertEquals(
                4_454,
                IntStream.range(0, x.length).filter(i -> x[i] != 0).findFirst().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 24, 32})
    void theSameBitsForAnyBlockEndingInExactSilence(int bits) throws Exception {
        Path demo = Files.write(folder.resolve("demo.mid"), DemoPiece.midiFile());
        byte[] usual = render(demo, "--bits", bits, "--voices", 4);
        for (int block : new int[] {64, 1, 37, 4_096}) {
            assertArrayEquals(usual, render(demo, "--bits", bits, "--voices", 4, "--block", block), "block " + block);
        }
        // The wood rings for some seconds after the last note.
        render(notes, "--bits", bits, "--tail", 5);
        assertEquals(0, Yardstick.peak(Yardstick.part(Media.left(wav), 48_000, 5, 6)));
    }

    @Test
    void theReferenceIsAnotherEngineThatAgrees() throws Exception {
        render(notes, "--bits", 32, "--engine", "reference");
        double[] reference = Media.left(wav);
        render(notes, "--bits", 32);
        double snr = Yardstick.snr(reference, Media.left(wav));
        assertTrue(snr > 90 && snr < 200, snr + " dB");
    }

    @Test
    void drumsAndProgramChangesCountOnlyOnRequest() throws IOException {
        assertTrue(Run.ok("render", notes, "-o", wav).out().contains("2 notes; 1 on other channels"));
        assertTrue(Run.ok("render", notes, "-o", wav, "--channels", "all").out().contains("3 notes"));
        assertFalse(
                Arrays.equals(render(notes, "--preset", "plain"), render(notes, "--preset", "plain", "--programs")));
    }

    @Test
    void aNoteThatIsNeverReleasedFadesAtTheCap() throws Exception {
        render(
                Media.midi(notes, new int[] {0, 0x90, 60, 127}),
                "--preset",
                "plain",
                "--set",
                "decay=30",
                "--rate",
                22_050);
        double[] x = Media.left(wav);
        assertEquals(29.85, x.length / 22_050.0, 0.15);
        assertEquals(0, x[x.length - 1]);
    }

    @Test
    void saysWhatItChoseForABudget() {
        assertTrue(Run.ok("render", notes, "-o", wav, "--memory", "32K")
                .err()
                .matches("memory: \\d+ of 32768 bytes hold \\d voices from note .*\\R"));
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {
                "--preset nilon, did you mean 'nylon'",
                "--preset ../x, no such file",
                "--body /dev/null, not a body file",
                "--set decay=0, from 0.05 to 30",
                "--set decay=NaN, must be a number",
                "--set hardness=1, did you mean 'pick.hardness'",
                "--set decay, NAME=VALUE",
                "--rate 8000, from 22050 to 96000",
                "--block 0, from 1 to 4096",
                "--voices 1.5, whole number",
                "--memory 1K, too small",
                "--bits 8, or 32",
                "--tail -1, from 0 to 3600",
                "--engine fast, did you mean 'fixed'",
                "--presett x, did you mean '--preset'"
            })
    void badInputGetsOneLineAndLeavesTheOldOutput(String options, String cause) throws IOException {
        Files.writeString(wav, "old");
        Run.of(Stream.concat(Stream.of("render", notes, "-o", wav), Stream.of(options.split(" ")))
                        .toArray())
                .assertRefused(cause);
        assertEquals("old", Files.readString(wav));
        assertEquals(2, folder.toFile().list().length);
    }

    @Test
    void aCutOrForeignFileIsNamedAndGivesNoOutput() throws IOException {
        Files.write(notes, Arrays.copyOf(Files.readAllBytes(notes), 30));
        Run.of("render", notes, "-o", wav).assertRefused("notes.mid: the file is cut off");
        Files.writeString(notes, "RIFF....WAVEfmt ");
        Run.of("render", notes, "-o", wav).assertRefused("not a MIDI file");
        Run.of("render", folder.resolve("two\nlines"), "-o", wav).assertRefused("two?lines");
        assertFalse(Files.exists(wav));
    }

    @Test
    void everySharedPiecePlays() throws IOException {
        for (Path piece : Project.dataFiles("midi/pieces", ".mid")) {
            assertTrue(Run.ok("render", piece, "-o", "/dev/null", "--rate", 22_050)
                    .out()
                    .matches(".* \\d{3,} notes.*\\R"));
        }
    }
}
