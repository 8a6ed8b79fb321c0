package pluckbox.firmware.internal.daemon;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.Logger;
import pluckbox.config.internal.file.InputFile;
import pluckbox.hal.MidiInput;
import pluckbox.hal.internal.midi.PathMidiInput;

/** The thread that waits on one MIDI path. If the port goes, its notes are released and it is tried again. */
final class PortReader implements Runnable {
    private static final long RETRY_NANOS = 500_000_000;

    private final Path path;
    private final MidiInput first;
    private final EventRing ring;
    private final byte[] buffer = new byte[1_024];

    PortReader(Path path, MidiInput first, EventRing ring) {
        this.path = path;
        this.first = first;
        this.ring = ring;
    }

    @Override
    public void run() {
        boolean gone = false;
        for (boolean again = false; ; again = true) {
            try (MidiInput input = again ? PathMidiInput.open(path) : first) {
                for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
                    if (gone) {
                        Logger.info("MIDI port {} is back", path);
                        gone = false;
                    }
                    for (int i = 0; i < count; i++) {
                        ring.put(buffer[i] & 0xFF);
                    }
                }
                return;
            } catch (IOException e) {
                if (!gone) {
                    ring.put(MidiPort.LOST);
                    Logger.warn("MIDI port {} has gone ({}); waiting for it", path, InputFile.cause(e));
                    gone = true;
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }
}
