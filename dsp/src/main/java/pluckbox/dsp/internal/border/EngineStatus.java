package pluckbox.dsp.internal.border;

/** What the engine shows on lights and meters. Its reader keeps one and has it filled, so that reading allocates nothing. */
public final class EngineStatus {
    /** The control ticks in which the input has come near full scale. */
    public long inputClips;

    /** Whether it is the first quarter of a beat. */
    public boolean onBeat;

    public boolean patternRunning;
}
