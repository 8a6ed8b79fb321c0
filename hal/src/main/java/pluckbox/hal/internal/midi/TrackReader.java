package pluckbox.hal.internal.midi;

import pluckbox.hal.internal.UnusableInputException;

/** Steps through the events of one track, without copying them out of the file's bytes. */
final class TrackReader {
    private static final int META = 0xFF;
    private static final int END_OF_TRACK = 0x2F;
    private static final int TEMPO = 0x51;

    private final byte[] file;
    private final int number;
    private final int end;
    private int position;
    private int runningStatus;
    private long tick;
    private int status;
    private int metaType;
    private int dataStart;
    private boolean ended;

    TrackReader(byte[] file, int number, int start, int end) {
        this.file = file;
        this.number = number;
        this.position = start;
        this.end = end;
    }

    /** Moves to the next event, and tells whether there was one. The end of the track counts as an event. */
    boolean advance() throws UnusableInputException {
        if (ended || position == end) {
            return false;
        }
        tick += readQuantity();
        status = readByte();
        if (status < 0x80) {
            // The standard ends running status at a meta event or SysEx, but files that keep it are common.
            if (runningStatus == 0) {
                throw damaged("has data without a status byte");
            }
            status = runningStatus;
            position--;
        } else if (status < MidiParser.SYSEX) {
            runningStatus = status;
        }
        metaType = status == META ? readByte() : -1;
        boolean counted = status == META || status == MidiParser.SYSEX || status == MidiParser.END_OF_SYSEX;
        int length = counted ? readQuantity() : MidiParser.dataBytes(status);
        if (length > end - position) {
            throw damaged("ends inside an event");
        }
        dataStart = position;
        for (; position < dataStart + length; position++) {
            if (!counted && file[position] < 0) {
                throw damaged("has a status byte inside a message");
            }
        }
        ended = metaType == END_OF_TRACK;
        return true;
    }

    int number() {
        return number;
    }

    /** The offset in the file just after this event. */
    int position() {
        return position;
    }

    boolean hasEnded() {
        return ended;
    }

    boolean isNoteOn() {
        return (status & 0xF0) == MidiListener.NOTE_ON && !isNoteOff();
    }

    long tick() {
        return tick;
    }

    boolean isNoteOff() {
        int type = status & 0xF0;
        return type == MidiListener.NOTE_OFF || (type == MidiListener.NOTE_ON && file[dataStart + 1] == 0);
    }

    /** Microseconds per quarter note if this event sets the tempo, and otherwise 0. */
    int tempo() {
        if (metaType != TEMPO || position - dataStart < 3) {
            return 0;
        }
        return (file[dataStart] & 0xFF) << 16 | (file[dataStart + 1] & 0xFF) << 8 | (file[dataStart + 2] & 0xFF);
    }

    /** Sends the event to the parser as a MIDI byte stream. Meta events send nothing. */
    void sendTo(MidiParser parser) {
        if (status == META) {
            return;
        }
        if (status != MidiParser.END_OF_SYSEX) {
            parser.accept(status);
        }
        for (int i = dataStart; i < position; i++) {
            parser.accept(file[i] & 0xFF);
        }
    }

    private int readQuantity() throws UnusableInputException {
        int value = 0;
        for (int i = 0; i < 4; i++) {
            int next = readByte();
            value = value << 7 | (next & 0x7F);
            if (next < 0x80) {
                return value;
            }
        }
        throw damaged("has a number of more than four bytes");
    }

    private int readByte() throws UnusableInputException {
        if (position == end) {
            throw damaged("ends inside an event");
        }
        return file[position++] & 0xFF;
    }

    private UnusableInputException damaged(String cause) {
        return new UnusableInputException(
                "track " + number + " " + cause + " at byte " + position + "; the file is damaged, so export it again");
    }
}
