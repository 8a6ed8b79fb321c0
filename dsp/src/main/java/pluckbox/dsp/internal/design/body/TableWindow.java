package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import pluckbox.dsp.internal.body.ExcitationTable;

/** The window that fades a residual to zero at the end of the table. */
public enum TableWindow {
    /** Flat, then half a Hann window over the second half. */
    HANN,

    /** An exponential fall of 40 dB, which widens every mode equally, offset to end at zero. */
    EXPONENTIAL;

    private static final double FALL = 0.01;

    double[] shape(int length) {
        double[] shape = new double[length];
        Arrays.setAll(shape, n -> this == HANN ? 1 : (StrictMath.pow(FALL, (double) n / length) - FALL) / (1 - FALL));
        return this == HANN ? ExcitationTable.faded(shape, length) : shape;
    }
}
