package pluckbox.dsp.internal.parameter;

/** The choices of the parameter {@code strum.direction}, in order. */
public enum StrumDirection {
    DOWN,
    UP,
    ALTERNATE
}
