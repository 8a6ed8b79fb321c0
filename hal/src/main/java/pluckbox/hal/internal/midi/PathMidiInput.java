package pluckbox.hal.internal.midi;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pluckbox.hal.MidiInput;
import pluckbox.hal.internal.UnusableInputException;

/**
 * Reads MIDI bytes from a raw MIDI node, a serial port, a named pipe or a plain file. JavaSound's own MIDI input is
 * not used: it allocates for each message and hides an unplugged device.
 */
public final class PathMidiInput implements MidiInput {
    private static final int TYPE_BITS = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int CHARACTER_DEVICE = 0x2000;
    private static final int REGULAR_FILE = 0x8000;

    private final RandomAccessFile file;
    private final boolean mayEnd;

    private PathMidiInput(RandomAccessFile file, boolean mayEnd) {
        this.file = file;
        this.mayEnd = mayEnd;
    }

    /** Opens a path without waiting for a writer. */
    public static MidiInput open(Path path) throws IOException {
        int type = (Integer) Files.getAttribute(path, "unix:mode") & TYPE_BITS;
        if (type != PIPE && type != CHARACTER_DEVICE && type != REGULAR_FILE) {
            throw new UnusableInputException(path + " yields no MIDI bytes; give a MIDI node, serial port or pipe");
        }
        String real = type == CHARACTER_DEVICE ? path.toRealPath().toString() : "";
        if (real.startsWith("/dev/tty") || real.startsWith("/dev/pts/")) {
            makeRaw(real);
        }

        // Holding a pipe's writing end too keeps it open while its writers come and go.
        String mode = type == PIPE && Files.isWritable(path) ? "rw" : "r";
        return new PathMidiInput(new RandomAccessFile(path.toFile(), mode), type == REGULAR_FILE);
    }

    /** The raw MIDI nodes of the devices that are plugged in now. */
    public static List<Path> present() throws IOException {
        Path folder = Path.of("/dev/snd");
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> nodes = Files.list(folder)) {
            return nodes.filter(node -> node.toString().matches(".*/midiC\\d+D\\d+"))
                    .sorted()
                    .toList();
        }
    }

    /** A terminal would hold bytes back until a newline. The Pi's MIDI overlay makes 38400 baud into 31250. */
    private static void makeRaw(String device) throws IOException {
        Process stty = new ProcessBuilder("stty", "-F", device, "38400", "raw", "-echo", "-iexten", "clocal", "cs8")
                .redirectErrorStream(true)
                .start();
        String complaint = new String(stty.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (stty.onExit().join().exitValue() != 0) {
            throw new IOException("the serial port " + device + " cannot be set up: " + complaint.strip());
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int count = file.read(buffer);
        if (count < 0 && !mayEnd) {
            throw new IOException("the port has closed");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
