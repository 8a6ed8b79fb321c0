package pluckbox.dsp.internal.parameter;

/** Where the audio input goes, in the order of the parameter {@code input.mode}. */
public enum InputMode {
    OFF,
    EFFECT,
    BODY,
    STRINGS
}
