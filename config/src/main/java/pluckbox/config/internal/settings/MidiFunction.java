package pluckbox.config.internal.settings;

/** What a controller can do other than set a parameter, and the controller that does it unless it is moved. */
public enum MidiFunction {
    MODULATION(1, 0),
    CHANNEL_VOLUME(7, 100),
    EXPRESSION(11, 127),
    SUSTAIN(64, 0),
    SOSTENUTO(66, 0),
    SOFT(67, 0),
    SOUND_TIMBRE(71, 64),
    SOUND_RELEASE(72, 64),
    SOUND_ATTACK(73, 64),
    SOUND_BRIGHTNESS(74, 64),
    SOUND_DECAY(75, 64),
    SOUND_VIBRATO_RATE(76, 64),
    SOUND_VIBRATO_DEPTH(77, 64),

    // The rest are buttons. General MIDI has none of them, so only the full map gives them a controller.
    PREVIOUS(85, 0),
    NEXT(86, 0),
    SAVE(87, 0),
    STRUM(89, 0),
    TAP(90, 0);

    private final int controller;
    private final int neutral;

    MidiFunction(int controller, int neutral) {
        this.controller = controller;
        this.neutral = neutral;
    }

    public int controller() {
        return controller;
    }

    /** The value at power-on, at which it changes nothing. */
    public int neutral() {
        return neutral;
    }

    public boolean isButton() {
        return compareTo(PREVIOUS) >= 0;
    }

    public boolean isPedal() {
        return this == SUSTAIN || this == SOSTENUTO || this == SOFT;
    }
}
