package pluckbox.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.Presets;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Launched;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

@Timeout(120)
class DaemonIT {
    @TempDir
    Path folder;

    @BeforeEach
    void makePipe() throws Exception {
        assertEquals(
                0,
                new ProcessBuilder("mkfifo", folder.resolve("midi").toString())
                        .start()
                        .waitFor());
    }

    private Launched run(String audio) throws IOException {
        return new Launched(
                folder, Launched.FILE_DEVICE, "run", "--audio", audio, "--midi", "midi", "--socket", "ctl.sock");
    }

    private void send(byte[] bytes) throws IOException {
        Files.write(folder.resolve("midi"), bytes);
    }

    @Test
    void bytesInAPipeComeOutOfJavaSoundAtTheRightPitchAndFadeOnSigterm() throws Exception {
        try (Launched daemon = run("default").ready()) {
            send(HexFormat.of().parseHex("c001b0147f1600190090f82d64"));
            daemon.await(() -> daemon.status("voices") == 1);
            daemon.awaitBlocks(600);
            assertEquals(32, daemon.status("bits"));
            assertEquals(0, daemon.terminate(), daemon.log());
        }
        double[] x = Yardstick.fromOnset(Media.left(Files.readAllBytes(folder.resolve("out.raw")), 4, 2), 48_000);
        assertEquals(0, Yardstick.cents(x, 48_000, 110), 0.1);
        double[] end = Arrays.copyOfRange(x, x.length - 9_600, x.length);
        assertTrue(Yardstick.peak(end) > 0.02);
        assertTrue(Yardstick.clickDb(end, 48_000) < -90);
        assertEquals(0, end[end.length - 1]);
        assertFalse(Files.exists(folder.resolve("ctl.sock")));
        assertFalse(Pattern.compile("\\.design\\.|jtransforms|hipparchus")
                .matcher(Files.readString(folder.resolve("classes.txt")))
                .find());
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "file:out.wav"})
    void theAudioThreadAllocatesNothingWhateverItIsSent(String audio) throws Exception {
        try (Launched daemon = run(audio).ready()) {
            Path modes = Files.writeString(folder.resolve("modes.csv"), "110 30 0\n220 40 0");
            Run.ok(
                    "body",
                    "build",
                    modes,
                    "-o",
                    folder.resolve("odd.body"),
                    "--excitation",
                    "noise",
                    "--resonators",
                    "loops");
            Path odd = Files.writeString(folder.resolve("odd.toml"), "version = 1\nbody = 'odd.body'");
            Random random = new Random(1);
            byte[] noise = new byte[600];
            for (int round = 0; round < 100; round++) {
                random.nextBytes(noise);
                send(noise);
                daemon.ctl(
                        "preset",
                        round % 4 == 3
                                ? odd
                                : Presets.names().get(round % Presets.names().size()));
                daemon.ctl("set", "air.tune", round % 12);
                daemon.ctl("note", 30 + round % 70, 100);
                daemon.awaitBlocks(20);
            }
            daemon.ctl("panic");
            assertEquals(0, daemon.status("voices"));
            assertEquals(0, daemon.status("audio_thread_allocated_bytes"));
        }
    }

    @Test
    void ctlDoesWhatItIsAskedAndRefusesTheRest() throws Exception {
        try (Launched daemon = run("file:out.wav").ready();
                SocketChannel idle = SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve("ctl.sock")))) {
            idle.write(ByteBuffer.wrap(new byte[] {'s'}));
            assertEquals(0, daemon.ctl("preset", "Plain").exitCode());
            assertEquals(0, daemon.ctl("set", "volume", "-6.5").exitCode());
            assertEquals("-6.5\n", daemon.ctl("get", "VOLUME").out());
            assertTrue(daemon.ctl("status").out().contains("preset: plain\n"));
            daemon.ctl("note", 69, 100);
            assertEquals(1, daemon.status("voices"));
            daemon.awaitBlocks(400);
            daemon.ctl("note", 69, 0);
            daemon.await(() -> daemon.status("voices") == 0);

            daemon.ctl("set", "volume", 99).assertRefused("from -60 to 12");
            daemon.ctl("get", "decai").assertRefused("did you mean 'decay'");
            daemon.ctl("note", 128, 1).assertRefused("from 0 to 127");
            daemon.ctl("preset", "../x").assertRefused("no such file");
            daemon.ctl("set", "decay").assertRefused("set NAME VALUE");
            assertTrue(daemon.status("worst_block_us") > 0 && daemon.status("engine_bytes") > 0);
            assertEquals(0, daemon.terminate());
            assertEquals(1, daemon.ctl("status").exitCode());
        }
        assertEquals(0, Yardstick.cents(Media.left(folder.resolve("out.wav")), 48_000, 440), 0.1);
    }

    @Test
    void aSecondDaemonIsRefusedButAKilledOnesSocketIsTakenOver() throws Exception {
        try (Launched first = run("null").ready();
                Launched second = run("null")) {
            assertEquals(1, second.process.waitFor());
            assertTrue(second.log().contains("another Pluckbox is running"));
            assertEquals(0, first.ctl("panic").exitCode());
        }
        try (Launched third = run("null").ready()) {
            assertEquals(0, third.ctl("panic").exitCode());
        }
    }

    @Test
    void anUnknownCardIsBadInput() throws Exception {
        try (Launched daemon = run("nosuchcard")) {
            assertEquals(2, daemon.process.waitFor());
            assertEquals(1, daemon.log().lines().count(), daemon.log());
        }
    }
}
