package pluckbox.hal.internal.decode;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import pluckbox.hal.internal.UnusableInputException;
import pluckbox.hal.internal.soundfile.AudioFile;

/** A temporary file of decoded samples. It is mapped into memory and then deleted, so it takes no heap. */
final class PcmFile implements Closeable {
    private final Path path = create();
    private final OutputStream out = Files.newOutputStream(path);
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private long size;

    PcmFile() throws IOException {}

    /** Uses /var/tmp unless TMPDIR is set, because /tmp is often in RAM, of which a Pi has little. */
    static Path create() throws IOException {
        Path folder = Stream.of(System.getenv("TMPDIR"), "/var/tmp", System.getenv("RUNTIME_DIRECTORY"))
                .filter(name -> name != null && !name.isEmpty())
                .map(Path::of)
                .filter(Files::isWritable)
                .findFirst()
                .orElse(Path.of(System.getProperty("java.io.tmpdir")));
        Path path = Files.createTempFile(folder, "pluckbox-", ".pcm");
        path.toFile().deleteOnExit();
        return path;
    }

    static UnusableInputException tooLong() {
        return new UnusableInputException("it decodes to more than the limit of 1 GiB; cut it down");
    }

    /** Appends the low bytes of a sample, least significant first. */
    void write(int sample, int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        for (int i = 0; i < bytes; i++) {
            buffer.put((byte) (sample >> (8 * i)));
        }
    }

    private void flush() throws IOException {
        size += buffer.position();
        if (size > AudioFile.MAX_BYTES) {
            throw tooLong();
        }
        try {
            out.write(buffer.array(), 0, buffer.position());
        } catch (IOException e) {
            throw new TemporaryFileException(path, String.valueOf(e.getMessage()));
        }
        buffer.clear();
    }

    AudioFile finish(int bytes, int channels, int rateHz) throws IOException {
        flush();
        try (FileChannel channel = FileChannel.open(path)) {
            return AudioFile.ofPcm(channel.map(FileChannel.MapMode.READ_ONLY, 0, size), bytes, channels, rateHz);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
        Files.deleteIfExists(path);
    }
}
