package pluckbox.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.internal.play.DemoPiece;
import pluckbox.firmware.testing.Launched;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

@Timeout(120)
class LauncherIT {
    @TempDir
    Path folder;

    @Test
    void withNoSoundDeviceTheDemoWritesWhatRenderWouldAndSaysSo() throws Exception {
        try (Launched demo = new Launched(folder, Launched.NO_DEVICE, "demo")) {
            assertEquals(0, demo.process.waitFor(), demo.log());
            assertTrue(demo.log().contains("no sound device") && demo.log().contains("wrote demo.wav"), demo.log());
        }
        Run.ok(
                "render",
                Files.write(folder.resolve("demo.mid"), DemoPiece.midiFile()),
                "-o",
                folder.resolve("same.wav"));
        assertEquals(-1, Files.mismatch(folder.resolve("demo.wav"), folder.resolve("same.wav")));
        assertTrue(Yardstick.peak(Media.left(folder.resolve("demo.wav"))) > 0.2);
    }

    @Test
    void withADeviceTheDemoPlays() throws Exception {
        try (Launched demo = new Launched(folder, Launched.FILE_DEVICE, "demo")) {
            demo.await(() -> demo.log().contains("playing"));
            assertEquals(0, demo.terminate());
        }
        assertTrue(Yardstick.peak(Media.left(Files.readAllBytes(folder.resolve("out.raw")), 4, 2)) > 0.05);
        assertFalse(Files.exists(folder.resolve("demo.wav")));
    }

    @Test
    void aRenderThatIsStoppedLeavesNothing() throws Exception {
        Path output = Files.createDirectory(folder.resolve("output"));
        Media.midi(folder.resolve("long.mid"), new int[] {0, 0x90, 60, 100}, new int[] {36_000_000, 0x80, 60, 0});
        try (Launched render =
                new Launched(folder, Launched.NO_DEVICE, "render", "long.mid", "-o", "output/long.wav")) {
            render.await(() -> Stream.of(output.toFile().listFiles()).anyMatch(file -> file.length() > 0));
            assertNotEquals(0, render.terminate());
        }
        assertEquals(0, output.toFile().list().length);
    }
}
