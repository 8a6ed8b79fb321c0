package pluckbox.hal.internal.midi;

/** Turns a MIDI 1.0 byte stream into messages. Ports and files each have one. It never allocates. */
public final class MidiParser {
    /** Room for the longest tuning message, which changes 127 notes. Longer SysEx messages are ignored. */
    public static final int MAX_SYSEX_BYTES = 520;

    static final int SYSEX = 0xF0;
    static final int END_OF_SYSEX = 0xF7;

    private static final int FIRST_REAL_TIME = 0xF8;
    private static final int NONE = 0;

    private final MidiListener listener;
    private final byte[] sysex = new byte[MAX_SYSEX_BYTES];
    private int status = NONE;
    private int count;
    private int first;

    public MidiParser(MidiListener listener) {
        this.listener = listener;
    }

    /** The data bytes that follow a status byte other than F0. */
    static int dataBytes(int status) {
        if (status >= SYSEX) {
            return status == 0xF2 ? 2 : status == 0xF1 || status == 0xF3 ? 1 : 0;
        }
        int type = status & 0xF0;
        return type == MidiListener.PROGRAM_CHANGE || type == MidiListener.CHANNEL_PRESSURE ? 1 : 2;
    }

    /** Forgets any message that was under way, and the running status. */
    public void reset() {
        status = NONE;
    }

    /** Takes one byte, from 0 to 255. */
    public void accept(int value) {
        if (value >= FIRST_REAL_TIME) {
            listener.realTime(value);
        } else if (value >= 0x80) {
            acceptStatus(value);
        } else if (status == SYSEX) {
            if (count < MAX_SYSEX_BYTES) {
                sysex[count] = (byte) value;
            }
            count = Math.min(count + 1, MAX_SYSEX_BYTES + 1);
        } else if (status != NONE) {
            acceptData(value);
        }
    }

    /** Any status byte ends a SysEx. System common messages end the running status, so their data is dropped. */
    private void acceptStatus(int value) {
        if (status == SYSEX && count <= MAX_SYSEX_BYTES) {
            listener.systemExclusive(sysex, count);
        }
        status = value <= SYSEX ? value : NONE;
        count = 0;
    }

    private void acceptData(int value) {
        if (count == 0) {
            first = value;
        }
        count++;
        if (count == dataBytes(status)) {
            int second = count == 2 ? value : 0;
            int type = status & 0xF0;
            boolean silentNoteOn = type == MidiListener.NOTE_ON && second == 0;
            count = 0;
            listener.channelMessage(silentNoteOn ? MidiListener.NOTE_OFF : type, status & 0x0F, first, second);
        }
    }
}
