package pluckbox.dsp.internal.parameter;

/** The choices of the parameter {@code open_strings}, in order: whose open strings ring along. */
public enum OpenTuning {
    GUITAR(40, 45, 50, 55, 59, 64),
    BASS(28, 33, 38, 43),
    UKULELE(67, 60, 64, 69),
    MANDOLIN(55, 62, 69, 76),
    BANJO(67, 50, 55, 59, 62),
    /** One octave of the strings in C major. Their partials stand for the strings above. */
    HARP(36, 38, 40, 41, 43, 45, 47);

    public static final int MOST_STRINGS = 7;

    @SuppressWarnings("ImmutableEnumChecker") // Nothing writes to it.
    private final int[] keys;

    OpenTuning(int... keys) {
        this.keys = keys;
    }

    /** The array is shared, and must not be written to. */
    public int[] keys() {
        return keys;
    }
}
