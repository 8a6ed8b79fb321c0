package pluckbox.dsp.internal.border;

/** What a channel's sound controllers move, each from -1 to 1, where 0 leaves the preset as it is. */
public enum SoundOffset {
    /** Towards the bridge, for more harmonics. */
    TIMBRE,
    RELEASE,
    /** Towards a softer pick. */
    ATTACK,
    BRIGHTNESS,
    DECAY,
    VIBRATO_RATE
}
