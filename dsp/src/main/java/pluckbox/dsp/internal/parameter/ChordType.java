package pluckbox.dsp.internal.parameter;

/** The choices of the parameter {@code chord.type}, in order. */
public enum ChordType {
    MAJOR(4, 0, 7),
    MINOR(3, 0, 7),
    DOM7(4, 10, 0, 7),
    MIN7(3, 10, 0, 7),
    MAJ7(4, 11, 0, 7),
    SUS2(2, 0, 7),
    SUS4(5, 0, 7),
    FIFTH(0, 7),
    DIM(3, 6, 0);

    @SuppressWarnings("ImmutableEnumChecker") // Nothing writes to it.
    private final int[] tones;

    ChordType(int... tones) {
        this.tones = tones;
    }

    /** Semitones above the root, those that define the chord first. The array is shared, and must not be written to. */
    public int[] tones() {
        return tones;
    }
}
