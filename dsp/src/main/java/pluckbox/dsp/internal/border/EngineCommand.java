package pluckbox.dsp.internal.border;

/** What a footswitch or a MIDI clock asks of the engine's strum patterns. */
public enum EngineCommand {
    /** A pattern runs while the switch is down; with the latch, from one press to the next. */
    STRUM_DOWN,
    STRUM_UP,
    /** A tap of the tempo. */
    TAP,
    CLOCK_PULSE,
    CLOCK_START,
    CLOCK_CONTINUE,
    /** Ends a pattern, and lets its notes ring. */
    STOP_PATTERN,
    /** Ends a pattern, and damps its notes. */
    MUTE_PATTERN
}
