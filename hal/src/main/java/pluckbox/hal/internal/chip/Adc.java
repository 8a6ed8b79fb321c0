package pluckbox.hal.internal.chip;

import java.io.IOException;

/**
 * An analog-to-digital converter with pots on its channels. One thread reads it. Its constructor must not touch the
 * bus.
 */
public interface Adc {
    /**
     * Reads the channels given to the constructor, in that order, from 0 at ground to 1 at 3.3 V.
     *
     * @throws IOException if the chip does not answer; the caller tries again later
     */
    void scan(double[] levels) throws IOException;
}
