package pluckbox.firmware.internal.midi;

import java.util.Arrays;
import pluckbox.config.internal.state.LastState;
import pluckbox.dsp.internal.border.PlayingControls;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * The keys that the MIDI Tuning Standard has retuned. Each pitch is kept as it is sent: a note number, with 14 bits of
 * fraction. Every tuning program and bank is taken as the one that is playing.
 */
final class KeyTuning {
    static final int KEYS = 128;

    /** Marks a key that has its usual pitch. On the wire it means "no change". */
    static final int UNTUNED = LastState.UNTUNED;

    private static final double SEMITONE = 1 << 14;
    private static final int NAME_BYTES = 16;
    private static final int OCTAVE = 12;

    private static final int BULK_DUMP = 1;
    private static final int NOTE_CHANGE = 2;
    private static final int BANK_DUMP = 4;
    private static final int OCTAVE_DUMP = 5;
    private static final int FINE_OCTAVE_DUMP = 6;
    private static final int BANK_NOTE_CHANGE = 7;
    private static final int OCTAVE_CHANGE = 8;
    private static final int FINE_OCTAVE_CHANGE = 9;

    /** The bytes before a message's own fields: its universal ID, the device, and two sub-IDs. */
    private static final int HEADER = 4;

    private static final int CHANNEL_MASK_BYTES = 3;

    private final int[] pitches = new int[KEYS];
    private boolean unequal;

    KeyTuning() {
        Arrays.fill(pitches, UNTUNED);
    }

    /**
     * Takes a tuning message, and returns how many keys it has set. One of the wrong length sets none. Checksums are not
     * tested, since the standard notes that makers disagree on how to compute them.
     */
    int receive(byte[] data, int length, boolean realTime, PlayingControls engine) {
        int count = switch (data[3]) {
            case BULK_DUMP -> dump(data, HEADER + 1 + NAME_BYTES, length, engine);
            case BANK_DUMP -> dump(data, HEADER + 2 + NAME_BYTES, length, engine);
            case NOTE_CHANGE -> changeNotes(data, HEADER + 1, length, realTime, engine);
            case BANK_NOTE_CHANGE -> changeNotes(data, HEADER + 2, length, realTime, engine);
            case OCTAVE_DUMP -> octave(data, HEADER + 2 + NAME_BYTES, length - 1, 1, false, engine);
            case FINE_OCTAVE_DUMP -> octave(data, HEADER + 2 + NAME_BYTES, length - 1, 2, false, engine);
            case OCTAVE_CHANGE -> octave(data, HEADER + CHANNEL_MASK_BYTES, length, 1, realTime, engine);
            case FINE_OCTAVE_CHANGE -> octave(data, HEADER + CHANNEL_MASK_BYTES, length, 2, realTime, engine);
            default -> 0;
        };
        compareWithEqual();
        return count;
    }

    private int dump(byte[] data, int start, int length, PlayingControls engine) {
        int end = start + 3 * KEYS;
        int count = 0;
        for (int key = 0; (length == end || length == end + 1) && key < KEYS; key++) {
            count += change(key, data, start + 3 * key, false, engine);
        }
        return count;
    }

    private int changeNotes(byte[] data, int countAt, int length, boolean ringing, PlayingControls engine) {
        if (length <= countAt || length != countAt + 1 + 4 * data[countAt]) {
            return 0;
        }
        int count = 0;
        for (int at = countAt + 1; at < length; at += 4) {
            count += change(data[at], data, at + 1, ringing, engine);
        }
        return count;
    }

    private int change(int key, byte[] data, int at, boolean ringing, PlayingControls engine) {
        int pitch = data[at] << 14 | data[at + 1] << 7 | data[at + 2];
        if (pitch == UNTUNED) {
            return 0;
        }
        set(key, pitch, ringing, engine);
        return 1;
    }

    /** Twelve offsets from equal temperament, from C up: in cents about 64, or in 14 bits that span two semitones. */
    private int octave(byte[] data, int start, int end, int bytesEach, boolean ringing, PlayingControls engine) {
        if (end != start + OCTAVE * bytesEach) {
            return 0;
        }
        for (int key = 0; key < KEYS; key++) {
            int at = start + key % OCTAVE * bytesEach;
            double semitones = bytesEach == 1
                    ? (data[at] - 64) / 100.0
                    : (data[at] << 7 | data[at + 1]) / (double) RegisteredParameters.CENTRE - 1;
            set(
                    key,
                    (int) RealTimeMath.clamp(Math.rint((key + semitones) * SEMITONE), 0, UNTUNED - 1),
                    ringing,
                    engine);
        }
        return KEYS;
    }

    private void set(int key, int pitch, boolean ringing, PlayingControls engine) {
        pitches[key] = pitch;
        engine.retune(key, pitch == UNTUNED ? Double.NaN : pitch / SEMITONE, ringing);
    }

    private void compareWithEqual() {
        unequal = false;
        for (int key = 0; key < KEYS; key++) {
            unequal |= pitches[key] != UNTUNED && pitches[key] != key << 14;
        }
    }

    /** Whether any key is off its equal-tempered pitch. */
    boolean isUnequal() {
        return unequal;
    }

    void clear(PlayingControls engine) {
        Arrays.fill(pitches, UNTUNED);
        restore(pitches, engine);
    }

    void restore(int[] stored, PlayingControls engine) {
        for (int key = 0; key < KEYS; key++) {
            set(key, stored[key], false, engine);
        }
        compareWithEqual();
    }

    /** Gives the tuning to another engine. */
    void moveTo(PlayingControls engine) {
        restore(pitches, engine);
    }

    void copyTo(int[] copy) {
        System.arraycopy(pitches, 0, copy, 0, KEYS);
    }
}
