package pluckbox.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.Presets;
import pluckbox.config.internal.state.LastState;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.testing.Launched;

/** The daemon as an appliance: state, ports, input, reloads and systemd. */
@Timeout(120)
class ServiceIT {
    @TempDir
    Path folder;

    /** Java has no datagram socket in the file system. */
    public interface Sockets extends Library {
        int socket(int domain, int type, int protocol);

        int bind(int socket, byte[] address, int length);

        long recv(int socket, byte[] data, long length, int flags);

        int close(int socket);
    }

    private Launched run(String alsa, Map<String, String> environment, String... options) throws IOException {
        return new Launched(
                folder,
                alsa,
                environment,
                Stream.concat(Stream.of("run", "--socket", "ctl.sock", "--state", "state"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Launched run(String... options) throws IOException {
        return run(Launched.FILE_DEVICE, Map.of(), options);
    }

    private void configure(String text) throws IOException {
        Files.writeString(folder.resolve("box.toml"), "version = 1\n" + text);
    }

    private Path pipe(String name) throws Exception {
        assertEquals(
                0,
                new ProcessBuilder("mkfifo", folder.resolve(name).toString())
                        .start()
                        .waitFor());
        return folder.resolve(name);
    }

    @Test
    void theSoundPresetsAndLearnedControllersOutliveAKill() throws Exception {
        Path midi = pipe("midi");
        try (Launched daemon = run("--board", "sim", "--midi", "midi").ready()) {
            daemon.ctl("turn", "preset", 2);
            daemon.ctl("knob", "phaser", 1);
            assertEquals(0, daemon.ctl("save", "Lead <b>").exitCode());
            daemon.ctl("save", "../x").assertRefused("no slash");
            daemon.ctl("knob", "decai", 1).assertRefused("did you mean 'decay'");
            daemon.ctl("learn", "width");
            Files.write(midi, HexFormat.of().parseHex("b0477f"));
            Path state = folder.resolve("state/state.toml");
            daemon.await(
                    () -> Files.exists(state) && LastState.read(state).learned().size() == 1);
        }
        try (Launched daemon = run("--midi", "midi").ready()) {
            assertEquals(
                    List.of("1\n", "1\n"),
                    List.of(
                            daemon.ctl("get", "width").out(),
                            daemon.ctl("get", "phaser.depth").out()));
            daemon.ctl("knob", "decay", 1).assertRefused("--board sim");
            daemon.ctl("preset", "plain");
            byte number = (byte) Presets.names().size();
            Files.write(midi, new byte[] {(byte) 0xC0, number, (byte) 0xB0, 0x47, 0, 87, 127});
            Path saved = folder.resolve("state/presets/Lead <b>.toml");
            daemon.await(() -> Presets.load(saved.toString()).get(Parameter.WIDTH) == 0);
            assertEquals(0, daemon.terminate());
        }
        try (Launched daemon = run("--preset", "harp").ready()) {
            assertTrue(daemon.ctl("status").out().matches("(?s)preset: harp\n.*learned: width=71\n.*"));
        }
    }

    @Test
    void portsAreFoundBeforeAndAfterTheStartAndAgainAfterUnplugging() throws Exception {
        Files.createDirectory(folder.resolve("snd"));
        configure("midi.watch = 'snd'");
        Path early = pipe("snd/midiC1D0");
        try (Launched daemon = run("--config", "box.toml", "--preset", "plain", "--set", "decay=30")
                .ready()) {
            Files.write(early, HexFormat.of().parseHex("903064"));
            for (int round = 0; round < 2; round++) {
                Files.write(pipe("snd/midiC2D0"), HexFormat.of().parseHex("b1407f9140644364"));
                daemon.await(() -> daemon.status("voices") == 3);
                Files.delete(folder.resolve("snd/midiC2D0"));
                daemon.await(() -> daemon.status("voices") == 1);
            }
            assertEquals(0, daemon.status("audio_thread_allocated_bytes"));
        }
    }

    @Test
    void aReloadAppliesAGoodConfigurationAndKeepsTheOldForABadOne() throws Exception {
        configure("engine.voices = 8");
        try (Launched daemon = run("--config", "box.toml").ready()) {
            daemon.ctl("set", "decay", 9);
            configure("engine.voices = 12\naudio.rate = 44100");
            assertEquals(
                    0,
                    new ProcessBuilder("sh", "-c", "kill -HUP " + daemon.process.pid())
                            .start()
                            .waitFor());
            daemon.await(() -> daemon.log().contains("reloaded"));
            for (String bad : List.of("engine.voices = 0", "audio.device = 'nosuchcard'", "engine.memory = '1K'")) {
                configure(bad);
                daemon.ctl("reload").assertRefused("the old configuration stays");
                daemon.ctl("note", 60, 100);
                assertEquals(
                        List.of(12L, 44_100L, 1L),
                        Stream.of("max_voices", "rate", "voices")
                                .map(daemon::status)
                                .toList());
            }
            assertEquals("9\n", daemon.ctl("get", "decay").out());
            assertEquals(0, daemon.terminate(), daemon.log());
        }
    }

    @Test
    void underSystemdABrokenConfigurationPlaysAndTheWatchdogIsFedOnceReady() throws Exception {
        configure("[panel]\nboard = 'sim:minimal'\n[engine]\nvoices = lots");
        Sockets sockets = Native.load("c", Sockets.class);
        int socket = sockets.socket(1, 2, 0);
        byte[] address = ("\1\0" + folder.resolve("notify") + "\0").getBytes(StandardCharsets.UTF_8);
        assertEquals(0, sockets.bind(socket, address, address.length));
        try (Launched daemon = run(
                Launched.FILE_DEVICE,
                Map.of("NOTIFY_SOCKET", folder.resolve("notify").toString(), "WATCHDOG_USEC", "400000"),
                "--config",
                "box.toml")) {
            StringBuilder heard = new StringBuilder();
            byte[] data = new byte[256];
            daemon.await(() -> heard.append(new String(
                            data,
                            0,
                            (int) Math.max(0, sockets.recv(socket, data, data.length, 0x40)),
                            StandardCharsets.UTF_8))
                    .toString()
                    .matches("(?s).*READY=1.*WATCHDOG=1.*WATCHDOG=1.*"));
            assertTrue(daemon.ctl("status")
                    .out()
                    .matches("(?s)preset: nylon\n.*board: minimal\n.*faults: the configuration: box.toml:5: .*"));
            configure("");
            assertEquals(0, daemon.ctl("reload").exitCode());
            assertTrue(daemon.ctl("status").out().endsWith("faults:\n"));
        } finally {
            sockets.close(socket);
        }
    }

    /**
     * ALSA's file devices share no clock, so the ring soon resamples, which keeps a ramp to within its rounding. Until
     * its first window of 8,192 frames has passed, it is exact. {@code AudioLoopTest} holds every frame on one clock.
     */
    @Test
    void theInputComesThroughJavaSoundInBypass() throws Exception {
        ByteBuffer ramp = ByteBuffer.allocate(8 * 48_000 * 60).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.rangeClosed(1, 48_000 * 60).forEach(n -> ramp.putInt(n * 701).putInt(-1));
        Files.write(folder.resolve("in.raw"), ramp.array());
        String alsa =
                "pcm.!default { type asym; playback.pcm { type file; slave.pcm { type null }; file \"out.raw\"; format raw }\n"
                        + "capture.pcm { type file; slave.pcm { type null }; file \"/dev/null\"; infile \"in.raw\"; format raw } }";
        try (Launched daemon =
                run(alsa, Map.of(), "--set", "bypass=1", "--buffer", "16384").ready()) {
            daemon.await(() -> daemon.ctl("status").out().matches("(?s).*input: [^\n]*default.*"));
            daemon.await(() -> longestRun(0) >= 7_500 && longestRun(2) >= 96_000);
            assertEquals(0, daemon.status("audio_thread_allocated_bytes"));
            assertEquals(0, daemon.terminate());
        }
    }

    /** The most frames in a row in which both sides step as the ramp does. A late thread may break a run. */
    private int longestRun(int tolerance) {
        ByteBuffer out;
        try {
            out = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("out.raw"))).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int longest = 0;
        int run = 0;
        int previous = 0;
        while (out.remaining() >= 8) {
            int left = out.getInt();
            run = out.getInt() == left && Math.abs(left - previous - 701) <= tolerance ? run + 1 : 0;
            longest = Math.max(longest, run);
            previous = left;
        }
        return longest;
    }

    @Test
    void aMissingInputIsReportedOnceAndTheSynthesizerPlaysOn() throws Exception {
        try (Launched daemon =
                run("--preset", "acoustic", "--input", "nosuchcard").ready()) {
            daemon.awaitBlocks(1_600);
            assertEquals(
                    1,
                    daemon.log()
                            .lines()
                            .filter(line -> line.contains("the input: "))
                            .count(),
                    daemon.log());
            daemon.ctl("note", 50, 100);
            assertEquals(1, daemon.status("voices"));
        }
    }
}
