package pluckbox.dsp.internal.parameter;

/** What keys do besides naming the chord, in the order of {@code strum.keys}: pluck, nothing, or start the pattern. */
public enum StrumKeys {
    PLAY,
    HOLD,
    AUTO
}
