package pluckbox.hal;

import java.io.Closeable;
import java.io.IOException;

/** Where stereo frames go. One thread writes to it. */
public interface AudioOutput extends Closeable {
    /** A name for logs. */
    String name();

    /** The bits of each sample that are kept: 16, 24 or 32. */
    int bits();

    /**
     * Writes left and right samples, aligned to the top of their 32 bits, and waits until the device has room for
     * them. It allocates nothing. A write of no frames does nothing.
     *
     * @throws IOException if the device has failed or gone
     */
    void write(int[] stereo, int frames) throws IOException;

    /** How often the device has run dry. Any thread may ask. */
    long underruns();

    /** Plays out what has been written, then lets go of the device. */
    @Override
    void close() throws IOException;
}
