package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.signal.InputPatch;

/** The parts of an engine that are only built where they are wanted, and what they take of its memory. */
public record Effects(boolean phaser, boolean input) {
    /** Below this budget the phaser is left out, unless the first patch uses it. */
    private static final long AMPLE_BYTES = 64 << 10;

    /** Coefficients, state and buffers, object headers included; a test holds them to the real fields. */
    private static final int PHASER_BYTES = 2_816;

    private static final int INPUT_BYTES = 7_680;

    public static Effects choose(long budget, Patch first, boolean input) {
        return new Effects(budget >= AMPLE_BYTES || first.get(Parameter.PHASER_DEPTH) > 0, input);
    }

    public int strings() {
        return input ? SympatheticStrings.COUNT : 0;
    }

    public int delaySamples(int rateHz) {
        return strings() * SympatheticStrings.lineSamples(rateHz);
    }

    /** The input's filter has its history, and the taps of two bodies. */
    long bytes(int rateHz) {
        return (phaser ? PHASER_BYTES : 0)
                + (input ? INPUT_BYTES + (3L * InputPatch.MOST_TAPS + delaySamples(rateHz)) * Integer.BYTES : 0);
    }
}
