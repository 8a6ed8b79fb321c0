package pluckbox.dsp.internal.design.body;

/** The choices of {@code body build}. */
public record BodyOptions(
        int tableSamples,
        int modes,
        double maxQ,
        TableWindow window,
        Preemphasis emphasis,
        Excitation excitation,
        Resonators resonators) {
    public static final int MIN_TABLE = 32;
    public static final int MAX_TABLE = 16_384;
    public static final BodyOptions DEFAULTS =
            new BodyOptions(1_024, 8, 100, TableWindow.HANN, Preemphasis.FLAT, Excitation.TABLE, Resonators.SERIES);

    /** The shape of a table's rounding noise. */
    public enum Preemphasis {
        FLAT,
        LOUDNESS,
        NONE
    }

    /** How the string is excited. */
    public enum Excitation {
        TABLE,
        NOISE
    }

    /** The structure of the resonators that follow the strings. */
    public enum Resonators {
        SERIES,
        PARALLEL,
        PARALLEL4,
        LOOPS
    }

    public BodyOptions withSize(int newTableSamples, int newModes, double newMaxQ) {
        return new BodyOptions(newTableSamples, newModes, newMaxQ, window, emphasis, excitation, resonators);
    }
}
