package pluckbox.hal.internal.chip;

import java.io.IOException;

/** A monochrome display, {@link #WIDTH} pixels wide. One thread writes to it. Its constructor must not touch the bus. */
public interface Display {
    int WIDTH = 128;

    /**
     * Shows a picture. The first call, and the first after a failure or {@link #sleep}, initialises the chip.
     *
     * @param pages bands of eight rows from the top, each with one byte per column whose bit 0 is the top pixel
     * @throws IOException if the chip does not answer, even when the picture has not changed
     */
    void show(byte[] pages) throws IOException;

    /** Turns the display off until the next {@link #show}. */
    void sleep() throws IOException;
}
