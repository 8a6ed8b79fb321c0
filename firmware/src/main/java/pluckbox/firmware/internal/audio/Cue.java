package pluckbox.firmware.internal.audio;

/** The kinds of command that other threads send to the audio thread. */
public enum Cue {
    SET,
    NOTE,
    STRUM,
    TAP,
    STOP,
    MUTE,
    RESET,
    LEARN,
    BIND,
    STEP,
    RECALL,
    SAVE,
    PRESET
}
