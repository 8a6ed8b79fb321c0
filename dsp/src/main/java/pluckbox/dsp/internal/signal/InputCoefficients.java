package pluckbox.dsp.internal.signal;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.parameter.InputMode;

/** All that a signal path needs for the input, whose two channels it takes as their mean. */
public final class InputCoefficients {
    /** The input is held within this after its gain. */
    public static final int LIMIT = 4;

    /** How it is routed now; during a fade to {@link InputMode#OFF} this is still the last mode. */
    public InputMode mode = InputMode.OFF;

    public @Nullable InputPatch patch;

    /** Up to 16. */
    public final Ramp gainQ28 = new Ramp();

    /** The dry part joins the output after the phaser. */
    public final Ramp dryQ30 = new Ramp();

    public final Ramp wetQ30 = new Ramp();
    public final Ramp morphQ30 = new Ramp();
}
