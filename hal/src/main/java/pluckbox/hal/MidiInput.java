package pluckbox.hal;

import java.io.Closeable;
import java.io.IOException;

/** A source of raw MIDI bytes. One thread reads it. */
public interface MidiInput extends Closeable {
    /**
     * Waits for bytes, and stores as many as have come.
     *
     * @return their count, or -1 if there will never be more
     * @throws IOException if the port has failed or gone
     */
    int read(byte[] buffer) throws IOException;
}
