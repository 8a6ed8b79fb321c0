package pluckbox.firmware.internal.play;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pluckbox.hal.internal.midi.MidiListener;

/** "First Solder", a short study in E minor written for this instrument. */
public final class DemoPiece {
    private static final int EIGHTH = 120;
    private static final int BAR = 6 * EIGHTH;
    private static final int TEMPO = 560_000;

    /** The tune has a channel to itself, so that its bend and vibrato leave the chords alone. */
    private static final int TUNE = 1;

    /** For each bar of six eighths: the bass, two inner strings, and the tune's two notes. */
    private static final int[][] BARS = {
        {40, 55, 59, 67, 71},
        {48, 55, 64, 72, 71},
        {45, 57, 60, 69, 64},
        {47, 57, 63, 66, 69},
        {43, 55, 62, 71, 74},
        {48, 55, 64, 76, 67},
        {45, 54, 60, 69, 72},
        {47, 54, 57, 71, 63},
    };

    private static final int[] LAST_CHORD = {40, 47, 52, 55, 59, 66};

    /** The messages at each tick. */
    private final TreeMap<Integer, List<int[]>> events = new TreeMap<>();

    private DemoPiece() {}

    /** The piece as a Standard MIDI File. */
    public static byte[] midiFile() {
        DemoPiece piece = new DemoPiece();
        piece.add(0, 0xFF, 0x51, 3, TEMPO >> 16, TEMPO >> 8, TEMPO);
        for (int bar = 0; bar < BARS.length; bar++) {
            piece.addBar(bar * BAR, BARS[bar], 4 * Math.min(bar, BARS.length - bar));
        }
        piece.addEnding(BARS.length * BAR + EIGHTH / 3);
        return piece.encode();
    }

    private void addBar(int start, int[] notes, int swell) {
        addNote(0, start, BAR - 4, notes[0], 84 + swell);
        addNote(TUNE, start + 6, 3 * EIGHTH - 8, notes[3], 92 + swell);
        addNote(TUNE, start + 3 * EIGHTH, 3 * EIGHTH - 2, notes[4], 84 + swell);
        for (int half = start; half < start + BAR; half += 3 * EIGHTH) {
            addNote(0, half + EIGHTH, 2 * EIGHTH + 40, notes[1], 62 + swell);
            addNote(0, half + 2 * EIGHTH, EIGHTH + 60, notes[2], 68 + swell);
        }
    }

    /** A strum, then the top string bent up a semitone and held with vibrato. */
    private void addEnding(int start) {
        for (int string = 0; string < LAST_CHORD.length; string++) {
            int channel = string == LAST_CHORD.length - 1 ? TUNE : 0;
            addNote(channel, start + 14 * string, 2 * BAR, LAST_CHORD[string], 86 + 3 * string);
        }
        for (int step = 1; step <= 16; step++) {
            add(start + 2 * EIGHTH + 5 * step, MidiListener.PITCH_BEND | TUNE, 0, 64 + 2 * step);
        }
        add(start + 3 * EIGHTH, MidiListener.CONTROL_CHANGE | TUNE, 1, 40);
    }

    private void addNote(int channel, int start, int length, int key, int velocity) {
        add(start, MidiListener.NOTE_ON | channel, key, velocity);
        add(start + length, MidiListener.NOTE_OFF | channel, key, 0);
    }

    private void add(int tick, int... message) {
        events.computeIfAbsent(tick, key -> new ArrayList<>()).add(message);
    }

    private byte[] encode() {
        add(events.lastKey(), 0xFF, 0x2F, 0);
        ByteArrayOutputStream track = new ByteArrayOutputStream();
        int now = 0;
        for (Map.Entry<Integer, List<int[]>> moment : events.entrySet()) {
            for (int[] message : moment.getValue()) {
                int delta = moment.getKey() - now;
                now = moment.getKey();
                track.write(0x80 | delta >> 7);
                track.write(delta & 0x7F);
                Arrays.stream(message).forEach(track::write);
            }
        }
        ByteBuffer file = ByteBuffer.allocate(22 + track.size());
        file.put("MThd".getBytes(StandardCharsets.US_ASCII)).putInt(6);
        file.putShort((short) 0).putShort((short) 1).putShort((short) (2 * EIGHTH));
        file.put("MTrk".getBytes(StandardCharsets.US_ASCII)).putInt(track.size());
        return file.put(track.toByteArray()).array();
    }
}
