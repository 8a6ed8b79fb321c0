package pluckbox.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.Presets;
import pluckbox.config.internal.state.LastState;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.testing.Launched;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

/** The whole daemon with a broken configuration, a full disk, stalled clients and a pulled cable. */
@Timeout(180)
class MishapIT {
    @TempDir
    Path folder;

    /** Java cannot make a pseudo-terminal. */
    public interface Terminals extends Library {
        int open(String path, int flags);

        int unlockpt(int master);

        String ptsname(int master);

        long write(int master, byte[] bytes, long length);

        int close(int master);
    }

    private Launched run(String options) throws Exception {
        return run(List.of(), options);
    }

    private Launched run(List<String> prefix, String options) throws Exception {
        String line = "run --kernel scalar --socket ctl.sock " + options;
        return new Launched(folder, Launched.FILE_DEVICE, Map.of(), prefix, line.split(" ")).ready();
    }

    private boolean shell(String command) throws Exception {
        return new ProcessBuilder("sh", "-c", command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor()
                == 0;
    }

    private void configure(String text) throws IOException {
        Files.writeString(folder.resolve("box.toml"), "version = 1\n" + text);
    }

    private double decayIn(String file) {
        return Presets.load(folder.resolve(file).toString()).get(Parameter.DECAY);
    }

    @Test
    void theFallbackSoundDoesNotReplaceASavedPresetOrTheLastSound() throws Exception {
        String options = "--service --config box.toml --state state --midi midi";
        shell("mkfifo midi");
        configure("");
        try (Launched daemon = run(options)) {
            daemon.ok("set decay 17", "save", "save lead", "set decay 19");
            assertEquals(0, daemon.terminate());
        }
        configure("engine.voices = lots");
        try (Launched daemon = run(options)) {
            daemon.ctl("save").assertRefused("must not replace your nylon");
            Files.write(folder.resolve("midi"), HexFormat.of().parseHex("b0577f"));
            daemon.await(() -> daemon.ok("status").contains("saving: "));
            assertEquals("17\n", daemon.ok("save spare", "preset lead", "get decay"));
            configure("");
            assertEquals("19\n", daemon.ok("reload", "get decay"));
            assertTrue(daemon.ok("presets").contains(" spare\n"));
        }
        assertEquals(17, decayIn("state/presets/nylon.toml"));
    }

    @Test
    void whatIsAcknowledgedDuringSighupIsApplied() throws Exception {
        configure("");
        try (Launched daemon = run("--config box.toml --state state")) {
            for (int round = 1; round <= 4; round++) {
                int voices = 8 + round;
                configure("engine.voices = " + voices);
                shell("kill -HUP " + daemon.process.pid());
                for (int i = 1; daemon.status("max_voices") != voices || i < 3; i++) {
                    String decay = round + "." + i + "1";
                    daemon.ok("set decay " + decay, "save r" + round);
                    assertEquals(decay + "\n", daemon.ok("get decay"));
                    assertEquals(Double.parseDouble(decay), decayIn("state/presets/r" + round + ".toml"));
                }
                assertTrue(daemon.ok("presets").endsWith(" r" + round + "\n"));
            }
            assertEquals(0, daemon.status("audio_thread_allocated_bytes"));
        }
    }

    @Test
    void aCardThatCannotBeReopenedAsAskedPlaysOnAsItWas() throws Exception {
        configure("");
        try (Launched daemon = run("--config box.toml --state state")) {
            daemon.ok("set decay 9");
            configure("audio.buffer = 4096");
            assertEquals("9\n", daemon.ok("reload", "get decay"));
            configure("audio.device = 'nosuchcard'");
            daemon.ok("note 40 100");
            daemon.ctl("reload").assertRefused("the old configuration stays");
            assertEquals(1, daemon.status("voices"));
        }
    }

    @Test
    void noClientHoldsUpAnother() throws Exception {
        shell("mkfifo pipe.toml; printf 'version = 1\\nbody = \"pipe.toml\"' > indirect.toml");
        configure("");
        List<Socket> stalled = new ArrayList<>();
        try (Launched daemon = run("--config box.toml --state state --board sim --web 0")) {
            daemon.ctl("preset", folder.resolve("pipe.toml")).assertRefused("pipe or device");
            daemon.ctl("preset", folder.resolve("indirect.toml")).assertRefused("pipe or device");
            int port = Integer.parseInt(daemon.log().replaceAll("(?s).*panel at http://[^:]+:(\\d+).*", "$1"));
            for (int i = 0; i < 8; i++) {
                stalled.add(post(port, "Content-Length: 100\r\n\r\nset"));
            }
            try (Socket panic = post(port, "Content-Length: 5\r\n\r\npanic")) {
                assertEquals("HTTP/1.1 200", new String(panic.getInputStream().readNBytes(12), StandardCharsets.UTF_8));
            }
            // The server has not had to drop a stalled client to find a thread.
            stalled.get(0).setSoTimeout(1);
            assertThrows(SocketTimeoutException.class, stalled.get(0).getInputStream()::read);
            CompletableFuture<Run> turning = inBackground(() -> daemon.ctl("turn", "preset", 200));
            daemon.await(() -> !daemon.ok("status").startsWith("preset: nylon"));
            daemon.ok("panic");
            assertFalse(turning.isDone());
            shell("mv pipe.toml box.toml");
            CompletableFuture<Run> reloading = inBackground(() -> daemon.ctl("reload"));
            daemon.awaitBlocks(200);
            daemon.ok("save lead", "panic");
            assertFalse(reloading.isDone());
            assertEquals(0, daemon.terminate());
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private static CompletableFuture<Run> inBackground(Supplier<Run> request) {
        return CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
    }

    private static Socket post(int port, String rest) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.getOutputStream()
                .write(("POST /do HTTP/1.1\r\nHost: localhost\r\n" + rest).getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    @Test
    void unpluggingASerialPortFromASessionLeaderIsNoReload() throws Exception {
        Terminals libc = Native.load("c", Terminals.class);
        int readWriteNoCttyCloseOnExec = 0x2 | 0x100 | 0x8_0000;
        int master = libc.open("/dev/ptmx", readWriteNoCttyCloseOnExec);
        assertEquals(0, libc.unlockpt(master));
        // The link goes with the terminal, so that the daemon cannot open another that is given the same number.
        Path port = Files.createSymbolicLink(folder.resolve("serial"), Path.of(libc.ptsname(master)));
        try (Launched daemon = run(List.of("setsid"), "--state state --preset plain --set decay=30 --midi serial")) {
            daemon.await(() -> daemon.ok("status").contains("midi: serial"));
            String[] stat = Files.readString(Path.of("/proc/" + daemon.process.pid() + "/stat"))
                    .split(" ");
            assertEquals(List.of(stat[0], "0"), List.of(stat[5], stat[6]), "the session, and its terminal");
            libc.write(master, HexFormat.of().parseHex("900a644064"), 5);
            daemon.ok("note 50 100");
            daemon.await(() -> daemon.status("voices") == 3);
            libc.close(master);
            Files.delete(port);
            daemon.await(() -> daemon.status("voices") == 1);
            assertFalse(daemon.log().contains("reloaded"), daemon.log());
        }
    }

    @Test
    void onAFullDiskASaveFailsWithItsCauseAndNothingIsLost() throws Exception {
        assumeTrue(
                shell("mkdir disk && mount -t tmpfs -o size=2m tmpfs disk"), "this user may not mount a small tmpfs");
        try (Launched daemon = run("--state disk/state --preset plain")) {
            daemon.ok("set decay 11", "save lead", "set decay 12", "save lead", "set decay 30");
            shell("cat /dev/zero > disk/filler");
            Run refused = daemon.ctl("save", "lead");
            assertTrue(refused.exitCode() == 1 && refused.err().contains("No space left"), refused.toString());
            assertTrue(daemon.ok("status").matches("(?s).*faults: .*saving: lead .*No space left.*"));
            assertEquals(
                    List.of(12.0, 11.0),
                    List.of(decayIn("disk/state/presets/lead.toml"), decayIn("disk/state/undo/lead.toml")));
            daemon.ok("note 50 100");
            daemon.awaitBlocks(100);
            assertEquals(1, daemon.status("voices"));
            Files.delete(folder.resolve("disk/filler"));
            assertFalse(daemon.ok("save lead", "status").contains("saving"));
            assertEquals(30, decayIn("disk/state/presets/lead.toml"));
        } finally {
            shell("umount -l disk");
        }
    }

    @Test
    void aRecordingThatFillsTheDiskIsKeptAndSoIsTheLastSound() throws Exception {
        assumeTrue(
                shell("mkdir disk && mount -t tmpfs -o size=256k tmpfs disk"), "this user may not mount a small tmpfs");
        try (Launched daemon = run("--state state --audio file:disk/out.wav")) {
            daemon.await(() -> daemon.ok("status").matches("(?s).*the recording: .*No space left.*"));
            daemon.ok("set decay 13", "note 50 100");
            assertEquals(
                    List.of(1L, 0L), List.of(daemon.status("voices"), daemon.status("audio_thread_allocated_bytes")));
            assertEquals(1, daemon.terminate());
            assertTrue(Media.left(folder.resolve("disk/out.wav")).length > 38_000);
            assertEquals(
                    13,
                    LastState.read(folder.resolve("state/state.toml")).patch().get(Parameter.DECAY));
        } finally {
            shell("umount -l disk");
        }
    }
}
