package pluckbox.dsp.internal.parameter;

/** The choices of the parameter {@code input.tuning}, in order. The open tunings come last. */
public enum SympatheticTuning {
    CHORD,
    KEYS,
    STANDARD,
    DADGAD,
    OPEN_G,
    OPEN_D
}
