package pluckbox.firmware.internal.daemon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pluckbox.firmware.internal.daemon.InProcessDaemon.await;
import static pluckbox.firmware.internal.daemon.InProcessDaemon.configure;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.internal.file.OutputFile;
import pluckbox.config.internal.state.LastState;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.internal.audio.Meters;
import pluckbox.firmware.testing.Media;

/** What a reload changes, and what it leaves alone. */
@Timeout(120)
class ReloadTest {
    private static final String RECORD = "audio.device = 'file:out.wav'";

    @TempDir
    Path folder;

    /** A second of one note, during which there are reloads with each of these lines. */
    private double[] noteThrough(String name, List<String> changes) throws Exception {
        Path own = Files.createDirectory(folder.resolve(name));
        Files.writeString(own.resolve("five.scl"), "five\n2\n700.0\n2/1\n");
        configure(own, RECORD);
        try (InProcessDaemon daemon = new InProcessDaemon(own, "--preset", "plain", "--set", "decay=30")) {
            daemon.ctl("note 45 100");
            for (String change : changes) {
                configure(own, change.startsWith("audio.device") ? "version = 1" : RECORD, change);
                assertEquals(change.contains("nothing"), daemon.ask("reload").exitCode() != 0, change);
            }
            daemon.awaitBlocks(800);
        }
        return Media.fromOnset(own.resolve("out.wav"));
    }

    @Test
    void aNoteRingsOnUnchangedThroughReloadsThatAreAppliedOrRefused() throws Exception {
        double[] reloaded = noteThrough(
                "reloaded",
                List.of(
                        "midi.channels = '1-4'",
                        "tuning.scl = 'five.scl'",
                        "panel.board = 'sim:minimal'",
                        "input.device = 'none'",
                        "audio.buffer = 2048",
                        "sound.programs = ['harp']",
                        "audio.device = 'file:nothing/there.wav'",
                        "audio.device = 'nothing'",
                        "sound.programs = ['nothing']",
                        "state.folder = 'empty'"));
        configure(folder, RECORD);
        try (InProcessDaemon daemon = new InProcessDaemon(folder, "--preset", "plain", "--set", "decay=30")) {
            daemon.ctl("note 45 100");
            daemon.awaitBlocks(reloaded.length / 64);
        }
        double[] undisturbed = Media.fromOnset(folder.resolve("out.wav"));
        int beforeFade = reloaded.length - 9_600;
        // Only the dither differs.
        assertArrayEquals(Arrays.copyOf(undisturbed, beforeFade), Arrays.copyOf(reloaded, beforeFade), 1e-6);
    }

    @Test
    void aNewScaleAndChannelFilterActOnTheNextNotes() throws Exception {
        Files.writeString(folder.resolve("fifths.scl"), "fifths\n1\n700.0\n");
        configure(folder, RECORD, "sound.preset = 'plain'");
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            configure(folder, RECORD, "sound.preset = 'plain'", "tuning.scl = 'fifths.scl'", "midi.channels = '1'");
            daemon.ctl("reload", "note 61 100");
            daemon.awaitBlocks(700);
            daemon.midi("913064");
            assertEquals(2, daemon.instrument.controls().meters().notes());
        }
        double[] note = Arrays.copyOf(Media.fromOnset(folder.resolve("out.wav")), 40_000);
        assertEquals(0, Yardstick.cents(note, 48_000, 391.995), 0.5);
    }

    @Test
    void aRemovedPortReleasesItsNotesAndNoOthers() throws IOException {
        Files.write(folder.resolve("one"), HexFormat.of().parseHex("903064"));
        Files.write(folder.resolve("two"), HexFormat.of().parseHex("9140644364"));
        configure(folder, "midi.ports = ['one', 'two']");
        try (InProcessDaemon daemon = new InProcessDaemon(folder, "--preset", "plain", "--set", "decay=30")) {
            Meters meters = daemon.instrument.controls().meters();
            await(() -> meters.voices() == 3);
            configure(folder, "midi.ports = ['one']");
            daemon.ctl("reload");
            await(() -> meters.voices() == 1);
            assertEquals(3, meters.notes());
        }
    }

    @Test
    void anotherStateFolderIsLoadedAndNeitherIsOverwritten() throws IOException {
        configure(folder, "state.folder = 'other'", "sound.programs = ['nylon']");
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("preset harp", "save theirs", "set decay 11", "set tuning 432", "learn width 70");
        }
        configure(folder, "sound.programs = ['nylon']");
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("save ours", "set decay 5", "learn decay 71");
            configure(folder, "state.folder = 'other'", "sound.programs = ['nylon']", "engine.voices = 7");
            daemon.ctl("reload");
            assertEquals("0 nylon,1 theirs", daemon.presets());
            assertEquals(List.of("11", "432"), List.of(daemon.ctl("get decay"), daemon.ctl("get tuning")));
            assertEquals(List.of("width=70"), daemon.instrument.status().get("learned"));
        }
        assertEquals(
                5, LastState.read(folder.resolve("state/state.toml")).patch().get(Parameter.DECAY));
        assertEquals(
                11, LastState.read(folder.resolve("other/state.toml")).patch().get(Parameter.DECAY));
    }

    @ParameterizedTest
    @ValueSource(strings = {"engine.voices = 32", "engine.voices = 9"})
    void anotherConfiguredPresetLeavesTuningAndBypass(String engine) throws IOException {
        configure(folder);
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("set tuning 432", "set bypass 1");
            configure(folder, "sound.preset = 'harp'", engine);
            daemon.ctl("reload");
            assertEquals(
                    List.of("harp", "432", "1"),
                    List.of(daemon.mailbox().presetName(), daemon.ctl("get tuning"), daemon.ctl("get bypass")));
            configure(folder, "sound.preset = 'harp'", "tuning.reference = 442");
            assertEquals("442", daemon.ctl("reload", "get tuning"));
        }
    }

    @Test
    void aRecordingIsKeptWhenANewRateEndsIt() throws Exception {
        configure(folder, RECORD);
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("note 45 100");
            daemon.awaitBlocks(100);
            configure(folder, RECORD, "audio.rate = 44100");
            daemon.ctl("reload");
        }
        assertTrue(Yardstick.peak(Media.left(folder.resolve("out.wav"))) > 0.01);
        assertTrue(Files.size(folder.resolve("out-2.wav")) > 1_000);
    }

    @Test
    void theSilenceThatIsWrittenWithoutAnEngineIsNotCountedForTheWatchdog() throws IOException {
        configure(folder, RECORD);
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.instrument.playback().thread().fadeOut();
            long blocks = daemon.instrument.controls().meters().blocks();
            File recording = folder.toFile().listFiles(file -> OutputFile.isAside(file.toPath()))[0];
            long bytes = recording.length();
            await(() -> recording.length() > bytes + 100_000);
            assertEquals(blocks, daemon.instrument.controls().meters().blocks());
        }
    }
}
