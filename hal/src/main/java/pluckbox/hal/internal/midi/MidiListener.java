package pluckbox.hal.internal.midi;

/** Takes whole messages from a {@link MidiParser}. */
public interface MidiListener {
    int NOTE_OFF = 0x80;
    int NOTE_ON = 0x90;
    int KEY_PRESSURE = 0xA0;
    int CONTROL_CHANGE = 0xB0;
    int PROGRAM_CHANGE = 0xC0;
    int CHANNEL_PRESSURE = 0xD0;
    int PITCH_BEND = 0xE0;
    int CLOCK = 0xF8;
    int START = 0xFA;
    int CONTINUE = 0xFB;
    int STOP = 0xFC;
    int ACTIVE_SENSING = 0xFE;
    int SYSTEM_RESET = 0xFF;

    /** A channel message, with channels from 0. A note-on of velocity 0 arrives as a note-off. */
    void channelMessage(int type, int channel, int first, int second);

    /** The bytes between F0 and the end, in an array that the parser uses again. */
    void systemExclusive(byte[] data, int length);

    /** A status byte from F8 to FF. */
    void realTime(int status);
}
