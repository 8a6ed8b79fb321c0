package pluckbox.dsp.internal.parameter;

/** The choices of {@code chord.voicing}: three positions on the neck, or the tones stacked as on a keyboard. */
public enum ChordVoicing {
    OPEN,
    MIDDLE,
    HIGH,
    CLOSE
}
