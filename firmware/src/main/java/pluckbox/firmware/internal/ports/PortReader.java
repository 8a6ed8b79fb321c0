package pluckbox.firmware.internal.ports;

import java.io.File;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import pluckbox.config.internal.file.InputFile;
import pluckbox.firmware.internal.audio.EventRing;
import pluckbox.firmware.internal.audio.MidiReceiver;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.hal.MidiInput;
import pluckbox.hal.internal.midi.PathMidiInput;

/** The thread that waits on one MIDI path. If the port goes, its notes are released and it is tried again. */
final class PortReader {
    private static final long RETRY_NANOS = 250_000_000;

    private final Path path;
    private final File file;
    private final FolderWatch folder;
    private final EventRing ring;
    private final Faults faults;
    private final byte[] buffer = new byte[1_024];
    private final Thread thread;
    private volatile @Nullable MidiInput input;
    private volatile @Nullable Object identity;
    private volatile boolean closed;
    private volatile boolean releasesNotes;

    PortReader(Path path, EventRing ring, Faults faults) {
        this.path = path;
        file = path.toFile();
        folder = new FolderWatch(InputFile.folderOf(path.toAbsolutePath()));
        this.ring = ring;
        this.faults = faults;
        thread = new Thread(this::readUntilClosed, "midi " + path);
        thread.setDaemon(true);
        thread.start();
    }

    private void readUntilClosed() {
        run();
        // A plain file has ended by now, but its notes ring until the port is closed.
        while (!closed) {
            LockSupport.park();
        }
        if (releasesNotes) {
            Thread.interrupted();
            ring.put(MidiReceiver.CLOSED);
        }
    }

    private void run() {
        boolean missed = false;
        while (!closed) {
            // A device that another program holds may keep this waiting, which is why it is not opened elsewhere.
            try (MidiInput port = PathMidiInput.open(path)) {
                identity = identity();
                input = port;
                for (int count = port.read(buffer); count >= 0; count = port.read(buffer)) {
                    if (missed) {
                        faults.warn("MIDI port " + path + " is there now");
                        missed = false;
                    }
                    for (int i = 0; i < count; i++) {
                        ring.put(buffer[i] & 0xFF);
                    }
                }
                return;
            } catch (IOException e) {
                if (!missed && !closed) {
                    ring.put(MidiReceiver.LOST);
                    String cause = e instanceof ClosedChannelException || e instanceof NoSuchFileException
                            ? "it is not plugged in"
                            : InputFile.cause(e);
                    faults.warn("MIDI port " + path + ": " + cause + "; waiting for it");
                }
                missed = true;
            } finally {
                input = null;
            }
            // Each failed attempt makes garbage, so none is made while the path is missing.
            do {
                LockSupport.parkNanos(RETRY_NANOS);
            } while (!closed && !file.exists());
        }
    }

    private Object identity() throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }

    /** Closes the port if its path is gone or names another file, since a read does not always fail then. */
    void closeIfReplaced() {
        MidiInput port = input;
        try {
            if (port != null
                    && (!file.exists() || (folder.hasChanged() && !identity().equals(identity)))) {
                port.close();
            }
        } catch (IOException e) {
            Logger.debug("MIDI port {} will be checked again: {}", path, e.getMessage());
        }
    }

    boolean isOpen() {
        return input != null;
    }

    /** Closes the port and releases its notes, since the instrument plays on without it. */
    void remove() {
        releasesNotes = true;
        close();
    }

    /** The interrupt closes the port. */
    void close() {
        closed = true;
        thread.interrupt();
    }
}
