package pluckbox.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.Presets;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.testing.Takes;
import pluckbox.firmware.testing.Run;

/** What only a process of its own can show: its heap, its exit code, and the classes that it loads. */
class WorkshopIT {
    private static final File FULL = new File("/dev/full");

    @TempDir
    Path folder;

    private ProcessBuilder command(String option, Object... words) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:+UseSerialGC", option));
        command.addAll(List.of(
                "-jar", Path.of("target", "pluckbox.jar").toAbsolutePath().toString()));
        Arrays.stream(words).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
    }

    private String finish(ProcessBuilder command, int exitCode) throws Exception {
        int code = command.start().waitFor();
        String err = Files.readString(folder.resolve("err"));
        assertEquals(exitCode, code, err);
        return err;
    }

    @Test
    void aTwentyMinuteTakeIsFittedInASmallHeap() throws Exception {
        byte[] minute = Files.readAllBytes(
                new Takes(44_100, 60).pluck(20, 45, 3).noise(-60, 0).write(folder.resolve("take.wav")));
        // A length of 0 stands for the rest of the file.
        Arrays.fill(minute, 40, 44, (byte) 0);
        try (OutputStream out = Files.newOutputStream(folder.resolve("take.wav"))) {
            for (int i = 0; i < 20; i++) {
                out.write(minute, i == 0 ? 0 : 44, minute.length - (i == 0 ? 0 : 44));
            }
        }
        finish(command("-Xmx128m", "string", "fit", "take.wav", "-o", "x.toml"), 0);
        assertTrue(Files.readString(folder.resolve("out")).contains("note 45"));
    }

    @Test
    void runningOutOfMemoryIsOneLine() throws Exception {
        Files.write(folder.resolve("big.mid"), new byte[40 << 20]);
        String err = finish(command("-Xmx24m", "render", "big.mid", "-o", "x.wav"), 1);
        assertTrue(err.startsWith("pluckbox: out of memory") && err.lines().count() == 1, err);
    }

    @Test
    void outputToAFullDeviceIsAFailure() throws Exception {
        assumeTrue(FULL.exists());
        assertTrue(finish(command("-Xmx128m", "body", "info", "nylon", "--json").redirectOutput(FULL), 1)
                .contains("standard output"));
    }

    @Test
    void aFileThatCannotBeWrittenWholeIsNamedAndLeavesNothing() throws Exception {
        ProcessBuilder command = command("-XX:-UsePerfData", "body", "render", "nylon", "-o", "ir.wav");
        command.command().addAll(0, List.of("sh", "-c", "ulimit -f 8 && exec \"$@\"", "sh"));
        assertTrue(finish(command, 1).contains("ir.wav could not be written"));
        assertEquals(Set.of("out", "err"), Set.of(folder.toFile().list()));
    }

    @Test
    void theDaemonPlaysAnImpulseResponseWithoutLoadingTheWorkshop() throws Exception {
        new Takes(44_100, 0.05).add(0, new double[] {0.5, 0.3}).write(folder.resolve("cab.wav"));
        Files.writeString(folder.resolve("amp.toml"), "version = 1\ntone = \"cab.wav\"");
        Process daemon = command(
                        "-Xlog:class+load:file=classes",
                        "run",
                        "--board",
                        "none",
                        "--audio",
                        "null",
                        "--state",
                        "state",
                        "--socket",
                        "socket",
                        "--preset",
                        "amp.toml")
                .start();
        try {
            while (Run.of("ctl", "--socket", folder.resolve("socket"), "save", "kept")
                            .exitCode()
                    != 0) {
                assertFalse(daemon.waitFor(100, TimeUnit.MILLISECONDS), Files.readString(folder.resolve("err")));
            }
        } finally {
            daemon.destroy();
            daemon.waitFor();
        }
        Cascade tone = Presets.load(folder.resolve("state/presets/kept.toml").toString())
                .tone();
        assertTrue(tone.gain(100) > 1.5 * tone.gain(15_000));
        assertFalse(Pattern.compile("\\.design\\.|\\.decode\\.|hipparchus\\.|jflac\\.|javazoom")
                .matcher(Files.readString(folder.resolve("classes")))
                .find());
    }
}
