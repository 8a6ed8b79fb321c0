package pluckbox.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.firmware.testing.Launched;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

/** The vector kernel, loaded as the packaged program loads it. */
@Timeout(180)
class VectorKernelIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"nylon", "glass"})
    void givesTheScalarKernelsBits(String preset) throws Exception {
        Random random = new Random(1);
        Path midi = Media.midi(
                folder.resolve("dense.mid"),
                IntStream.range(0, 600)
                        .mapToObj(i -> new int[] {
                            10 * i,
                            new int[] {0x90, 0x90, 0x80, 0xE0}[random.nextInt(4)] | random.nextInt(3),
                            random.nextInt(128),
                            random.nextInt(128)
                        })
                        .toArray(int[][]::new));
        Run.ok(
                "render",
                midi,
                "-o",
                folder.resolve("scalar.wav"),
                "--preset",
                preset,
                "--bits",
                32,
                "--tail",
                1,
                "--kernel",
                "scalar");
        try (Launched render = new Launched(
                folder,
                Launched.NO_DEVICE,
                "render",
                "dense.mid",
                "-o",
                "vector.wav",
                "--preset",
                preset,
                "--bits",
                "32",
                "--tail",
                "1",
                "--kernel",
                "vector")) {
            assertEquals(0, render.process.waitFor(), render.log());
            assertEquals(1, render.log().lines().count(), render.log());
        }
        assertTrue(Files.readString(folder.resolve("classes.txt")).contains("VectorLanes"));
        assertEquals(-1, Files.mismatch(folder.resolve("scalar.wav"), folder.resolve("vector.wav")));
    }

    @Test
    void theDaemonPlaysFirstAndTheVectorKernelTakesOverWithNoGarbageOnTheAudioThread() throws Exception {
        try (Launched daemon =
                new Launched(folder, Launched.NO_DEVICE, "run", "--audio", "null", "--socket", "ctl.sock").ready()) {
            while (!daemon.ctl("status").out().contains("kernel: vector")) {
                Thread.sleep(200);
            }
            for (String preset : List.of("plain", "nylon", "glass")) {
                daemon.ctl("preset", preset);
                for (String note : List.of("21", "60", "108")) {
                    daemon.ctl("note", note, "100");
                    daemon.ctl("note", note, "0");
                }
            }
            assertTrue(daemon.ctl("status").out().contains("audio_thread_allocated_bytes: 0\n"));
        }
    }

    @Test
    void whereItCannotBeCompiledTheDaemonPlaysOnTheScalarOne() throws Exception {
        Map<String, String> without = Map.of("PLUCKBOX_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        try (Launched daemon = new Launched(
                        folder, Launched.NO_DEVICE, without, "run", "--audio", "null", "--socket", "ctl.sock")
                .ready()) {
            // By then it would have taken over, had it been trusted without its checks.
            Thread.sleep(3_000);
            assertTrue(daemon.ctl("status").out().contains("kernel: scalar"));
        }
    }
}
