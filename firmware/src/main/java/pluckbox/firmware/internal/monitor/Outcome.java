package pluckbox.firmware.internal.monitor;

/** What a MIDI message did. In the text, {@code @} stands for its target or name, and {@code #} for its value. */
public enum Outcome {
    PLUCKED("plucked at velocity #"),
    KEY_UP("key up"),
    FILTERED("ignored: this channel is not played"),
    BENT("bend # semitones"),
    SET("@ = #"),
    PRESSED("@"),
    NO_PRESS("@: not a new press"),
    MEMBER_BUTTON("ignored: @ is a button, and this is an MPE member channel"),
    LEARNED("learned for @"),
    UNASSIGNED("ignored: not assigned"),
    AFTERTOUCH("moves @"),
    MPE_PRESSURE("MPE pressure"),
    MPE_TIMBRE("MPE timbre"),
    MPE_ZONE("MPE zone, members: #"),
    NUMBER_SELECTED("selects an RPN or NRPN"),
    BEND_RANGE("bend range # semitones"),
    CHANNEL_TUNING("channel tuned by # semitones"),
    MODULATION_RANGE("modulation range times #"),
    BANK("bank select, for the next program change"),
    PROGRAM("preset @"),
    VACANT("ignored: there is no program #"),
    PROGRAMS_OFF("ignored: program changes are off"),
    SOUND_OFF("all sound off"),
    NOTES_OFF("all notes off"),
    CONTROLLERS_RESET("controllers reset"),
    RESET("all channels reset"),
    MASTER_TUNING("all channels tuned by # semitones"),
    MASTER_VOLUME("volume of all channels at #%"),
    RETUNED("keys retuned: #"),
    CLOCK_LEADS("this port's clock leads"),
    CLOCK_FOLLOWS("ignored: another port's clock leads"),
    TRANSPORT("passed to the strum patterns"),
    PORT_LOST("its keys and pedals are released"),
    IGNORED("ignored");

    final String text;

    Outcome(String text) {
        this.text = text;
    }
}
