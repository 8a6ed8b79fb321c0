package pluckbox.firmware.internal.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.Configuration;
import pluckbox.config.internal.file.OutputFile;
import pluckbox.config.internal.text.Names;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.internal.audio.NullOutput;
import pluckbox.hal.internal.audio.PacedOutput;
import pluckbox.hal.internal.audio.SoundCards;
import pluckbox.hal.internal.audio.WavOutput;

/** Where the daemon's sound goes. A file takes its name only if the daemon ends well. */
final class Destination implements Closeable {
    private static final int FILE_BITS = 24;

    private final AudioOutput output;
    private final @Nullable OutputFile file;
    private boolean closed;

    private Destination(AudioOutput output, @Nullable OutputFile file) {
        this.output = output;
        this.file = file;
    }

    /** Opens a sound card, {@code null} or {@code file:OUT.wav}; all take frames in real time. */
    static Destination open(String device, int rateHz, int bufferFrames) throws IOException {
        Optional<Path> path = Configuration.fileOfDevice(device, Path.of(""));
        if (path.isPresent()) {
            Destination wav = file(path.get(), rateHz, Long.MAX_VALUE);
            return new Destination(new PacedOutput(wav.output, rateHz, bufferFrames), wav.file);
        }
        return new Destination(
                Names.normal(device).equals("null")
                        ? new PacedOutput(new NullOutput(), rateHz, bufferFrames)
                        : SoundCards.ofSystem().open(device.strip(), rateHz, bufferFrames),
                null);
    }

    /** Opens a file that is written as fast as the sound is made. */
    static Destination file(Path path, int rateHz, long mostFrames) throws IOException {
        OutputFile file = new OutputFile(path);
        try {
            String name = Configuration.FILE_DEVICE + path;
            return new Destination(new WavOutput(file.aside(), name, rateHz, FILE_BITS, mostFrames), file);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    AudioOutput output() {
        return output;
    }

    /** Plays out the last of the sound, and keeps the file. */
    void finish() throws IOException {
        closed = true;
        output.close();
        if (file != null) {
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (!closed) {
                output.close();
            }
        }
    }
}
