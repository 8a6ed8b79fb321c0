package pluckbox.firmware.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** {@code pluckbox run} in a process of its own, with the tests' class path, spoken to as another program would. */
final class DaemonProcess implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 90;

    private final Map<Path, RandomAccessFile> pipes = new HashMap<>();
    private final Process process;
    private final Path socket;
    private final Path log;

    /** Returns once the daemon answers at {@code socket}, which the options or the configuration must name. */
    DaemonProcess(Path folder, Path socket, Object... options) throws Exception {
        this.socket = socket;
        log = Files.createTempFile(folder, "log", ".txt");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "pluckbox.firmware.internal.cli.Main",
                "run"));
        Stream.of(options).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("LC_ALL", "C.UTF-8");
        // If a setting were lost, the default in its place must not be the developer's own state, socket or card.
        builder.environment().put("XDG_STATE_HOME", folder.toString());
        builder.environment().put("XDG_RUNTIME_DIR", folder.toString());
        builder.environment()
                .put(
                        "ALSA_CONFIG_PATH",
                        Files.createTempFile(folder, "alsa", ".conf").toString());
        builder.environment().keySet().removeAll(List.of("NOTIFY_SOCKET", "STATE_DIRECTORY", "RUNTIME_DIRECTORY"));
        process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            await("the start", () -> Files.exists(socket) && log().contains("ready:"));
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    static int freePort() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return server.getLocalPort();
        }
    }

    static Path pipe(Path path) throws Exception {
        Files.createDirectories(path.getParent());
        assertEquals(0, new ProcessBuilder("mkfifo", path.toString()).start().waitFor());
        return path;
    }

    String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            boolean inTime = System.nanoTime() - start < TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
            assertTrue(process.isAlive() && inTime, "waited in vain for " + what + "\n" + log());
            Thread.sleep(2);
        }
    }

    /** Sends a request whose words are parted by blanks, and returns the answer; it must succeed. */
    String ask(String request) throws IOException {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            channel.write(ByteBuffer.wrap((request.replace(' ', '\t') + "\n").getBytes(UTF_8)));
            String reply = new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
            assertTrue(reply.startsWith("0\n"), request + " was answered with " + reply);
            return reply.substring(2).strip();
        }
    }

    FlatJson status() throws IOException {
        return new FlatJson(ask("status --json"));
    }

    /** Writes MIDI bytes to a pipe, which stays open so that they are kept until the daemon reads them. */
    void write(Path pipe, String hex) throws IOException {
        if (!pipes.containsKey(pipe)) {
            // Opened for reading too, a pipe does not block if the daemon has not opened it.
            pipes.put(pipe, new RandomAccessFile(pipe.toFile(), "rw"));
        }
        pipes.get(pipe).write(HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    /** Sends MIDI bytes, and returns once they have acted: a note on channel 16 follows them, and is waited for. */
    void send(Path pipe, String hex) throws Exception {
        String notes = status().get(".notes");
        write(pipe, hex + "9f6001" + "8f6000");
        await("MIDI " + hex, () -> !status().get(".notes").equals(notes));
        long blocks = Long.parseLong(status().get(".blocks"));
        await("the next blocks", () -> Long.parseLong(status().get(".blocks")) > blocks + 1);
    }

    /** The status code, the media type and the text. A request with a body is a POST. */
    static List<String> http(int port, String path, String body) throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
        if (!body.isEmpty()) {
            connection.setDoOutput(true);
            connection.getOutputStream().write(body.replace(' ', '\t').getBytes(UTF_8));
        }
        int code = connection.getResponseCode();
        try (InputStream in = code < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            return List.of(
                    String.valueOf(code),
                    String.valueOf(connection.getContentType()).replaceFirst(";.*", ""),
                    in == null ? "" : new String(in.readAllBytes(), UTF_8));
        } finally {
            connection.disconnect();
        }
    }

    void stop() throws Exception {
        process.destroy();
        assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "it did not stop");
        assertEquals(0, process.exitValue(), log());
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        for (RandomAccessFile pipe : pipes.values()) {
            pipe.close();
        }
    }
}
