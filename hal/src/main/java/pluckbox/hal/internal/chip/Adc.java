package pluckbox.hal.internal.chip;

import java.io.IOException;

/** A converter whose channels have pots on them. One thread reads it. */
public interface Adc {
    /** Reads each of its channels, in the order given when it was made, from 0 at ground to 1 at 3.3 V. */
    void scan(double[] levels) throws IOException;
}
