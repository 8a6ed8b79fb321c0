package pluckbox.dsp.internal.parameter;

/**
 * The choices of the parameter {@code strum.pattern}, in order. A step is a letter: {@code s} strums
 * as {@code strum.direction} says, {@code d} down, {@code u} lightly up; {@code n} plucks the next string; {@code b} the
 * bass, {@code a} the string above it, {@code p} the bass and the top together; a digit counts from the top string.
 */
public enum StrumPattern {
    STRUM(24, "s"),
    PLUCK(12, "n"),
    FOLK(12, "d-du-udu"),
    TRAVIS(12, "p-a2b1a2"),
    ARPEGGIO(12, "ba321232"),
    ROLL(6, "b21a2131"),
    WALTZ(12, "b32123");

    public final int pulsesPerStep;
    public final String steps;

    StrumPattern(int pulsesPerStep, String steps) {
        this.pulsesPerStep = pulsesPerStep;
        this.steps = steps;
    }

    /** A pattern of one step plays once for each press, unless it is latched. */
    public boolean isSingle() {
        return steps.length() == 1;
    }
}
