package pluckbox.firmware.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pluckbox.dsp.testing.Project;

/** The packaged program, started through its launcher, with ALSA's default device in the test's own folder. */
public final class Launched implements AutoCloseable {
    public static final String NO_DEVICE = "";
    public static final String FILE_DEVICE =
            "pcm.!default { type file; slave.pcm { type null }; file \"out.raw\"; format raw }";

    public final Process process;
    private final Path folder;
    private final Path log;

    public Launched(Path folder, String alsaConfiguration, String... args) throws IOException {
        this(folder, alsaConfiguration, Map.of(), args);
    }

    public Launched(Path folder, String alsaConfiguration, Map<String, String> environment, String... args)
            throws IOException {
        this(folder, alsaConfiguration, environment, List.of(), args);
    }

    /** {@code prefix} is a command that executes the launcher in its own place, such as {@code setsid}. */
    public Launched(
            Path folder, String alsaConfiguration, Map<String, String> environment, List<String> prefix, String... args)
            throws IOException {
        this.folder = folder;
        log = Files.createTempFile(folder, "log", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                Stream.of(prefix, List.of(Project.ROOT.resolve("pluckbox").toString()), List.of(args))
                        .flatMap(List::stream)
                        .toList());
        builder.environment()
                .put(
                        "ALSA_CONFIG_PATH",
                        Files.writeString(folder.resolve("alsa.conf"), alsaConfiguration)
                                .toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("PLUCKBOX_JAVA_OPTS", "-Xlog:class+load:file=classes.txt");
        builder.environment().put("PLUCKBOX_NO_BUILD", "1");
        builder.environment().put("XDG_STATE_HOME", folder.toString());
        builder.environment().remove("NOTIFY_SOCKET");
        builder.environment().putAll(environment);
        process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    public String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Launched ready() throws InterruptedException {
        await(() -> log().contains("ready:"));
        return this;
    }

    public void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            assertTrue(process.isAlive(), this::log);
            Thread.sleep(10);
        }
    }

    public Run ctl(Object... words) {
        return Run.of(Stream.concat(Stream.of("ctl", "--socket", folder.resolve("ctl.sock")), Stream.of(words))
                .toArray());
    }

    /** Makes requests that must succeed, each of words between blanks, and returns the last one's output. */
    public String ok(String... requests) {
        String out = "";
        for (String request : requests) {
            Run run = ctl((Object[]) request.split(" "));
            assertEquals(0, run.exitCode(), request + ": " + run.err());
            out = run.out();
        }
        return out;
    }

    public long status(String key) {
        Matcher figure = Pattern.compile('"' + key + "\": (-?\\d+)")
                .matcher(ctl("status", "--json").out());
        assertTrue(figure.find(), key);
        return Long.parseLong(figure.group(1));
    }

    public void awaitBlocks(int count) throws InterruptedException {
        long wanted = status("blocks") + count;
        await(() -> status("blocks") >= wanted);
    }

    /** Sends SIGTERM, and returns the exit code. */
    public int terminate() throws InterruptedException {
        process.destroy();
        return process.waitFor();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
