package pluckbox.bench;

import java.io.File;
import java.io.IOException;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** Writes the load of {@code pluckbox bench} as a MIDI file, for timing a render from outside: 64 notes, all plucked again each half second. */
public final class RacePiece {
    private RacePiece() {}

    /** Takes the file and its length in seconds. */
    public static void main(String[] args) throws IOException, InvalidMidiDataException {
        // At the default tempo a beat is half a second.
        Sequence sequence = new Sequence(Sequence.PPQ, 1);
        Track track = sequence.createTrack();
        int beats = 2 * Integer.parseInt(args[1]);
        for (int beat = 0; beat < beats; beat++) {
            for (int voice = 0; voice < 64; voice++) {
                track.add(new MidiEvent(
                        new ShortMessage(ShortMessage.NOTE_ON, voice / 48, 40 + 7 * voice % 48, 100), beat));
            }
        }
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, 0, 40, 0), beats));
        MidiSystem.write(sequence, 0, new File(args[0]));
    }
}
