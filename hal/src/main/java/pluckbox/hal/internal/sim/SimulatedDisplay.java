package pluckbox.hal.internal.sim;

import pluckbox.hal.internal.header.Header;

/** The simulator of an I2C display. The panel's thread writes to it while other threads read its pixels. */
public interface SimulatedDisplay extends Header.I2cDevice {
    int height();

    /** Whether a pixel is lit, counted from the top left of a module that is mounted upright. */
    boolean isLit(int x, int y);
}
