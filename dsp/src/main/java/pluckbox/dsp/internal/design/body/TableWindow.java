package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import pluckbox.dsp.internal.body.ExcitationTable;

/** How a residual is brought down to zero at the table's end. */
public enum TableWindow {
    /** Flat, then half a Hann window over the second half. */
    HANN,

    /** A steady fall of 40 dB, which only widens each mode, less its last value. */
    EXPONENTIAL;

    private static final double FALL = 0.01;

    double[] shape(int length) {
        double[] shape = new double[length];
        Arrays.setAll(shape, n -> this == HANN ? 1 : (StrictMath.pow(FALL, (double) n / length) - FALL) / (1 - FALL));
        return this == HANN ? ExcitationTable.faded(shape, length) : shape;
    }
}
