package pluckbox.firmware.internal.play;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.testing.Project;
import pluckbox.hal.internal.midi.MidiFile;
import pluckbox.hal.internal.midi.MidiListener;
import pluckbox.hal.internal.midi.MidiParser;
import pluckbox.hal.internal.midi.MidiTimeline;

/** Public MIDI files, against the JDK's reader where that can read them and against their own texts where not. */
class SharedMidiTest {
    private static final List<Integer> SCALE = List.of(60, 62, 64, 65, 67, 69, 71, 72);

    /** Each note-on as its frame and key. */
    private static List<long[]> notes(Path path) throws IOException {
        MidiTimeline timeline = MidiFile.parse(Files.readAllBytes(path)).timeline(48_000);
        List<long[]> notes = new ArrayList<>();
        MidiParser parser = new MidiParser(new MidiListener() {
            @Override
            public void channelMessage(int type, int channel, int first, int second) {
                if (type == NOTE_ON) {
                    notes.add(new long[] {timeline.frame(), first});
                }
            }

            @Override
            public void systemExclusive(byte[] data, int length) {}

            @Override
            public void realTime(int status) {}
        });
        while (!timeline.isFinished()) {
            timeline.play(parser);
        }
        return notes;
    }

    @ParameterizedTest
    @ValueSource(strings = {"midi/suite", "midi/pieces"})
    void everyFileHasTheNotesAndLengthThatTheJdkFinds(String folder) throws Exception {
        for (Path path : Project.dataFiles(folder, ".mid")) {
            if (path.toString().matches(".*(2-tracks-type-[02]|running-status|non-midi).*")) {
                continue;
            }
            Sequence sequence = MidiSystem.getSequence(path.toFile());
            List<Long> expected = new ArrayList<>();
            for (Track track : sequence.getTracks()) {
                for (int i = 0; i < track.size(); i++) {
                    if (track.get(i).getMessage() instanceof ShortMessage m
                            && m.getCommand() == 0x90
                            && m.getData2() > 0) {
                        expected.add((long) m.getData1());
                    }
                }
            }
            assertEquals(
                    expected.stream().sorted().toList(),
                    notes(path).stream().map(note -> note[1]).sorted().toList(),
                    path.toString());
            long frames = MidiFile.parse(Files.readAllBytes(path)).lengthInFrames(48_000);
            assertEquals(sequence.getMicrosecondLength() * 0.048, frames, 1, path.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"running-status-metaevent", "non-midi-track", "vlq-4-byte"})
    void anOddFileHasItsScale(String name) throws IOException {
        List<long[]> notes = notes(Project.data("midi/suite/test-" + name + ".mid"));
        assertEquals(SCALE, notes.stream().map(note -> (int) note[1]).toList());
        assertEquals(7 * 24_000, notes.get(7)[0] - notes.get(0)[0]);
    }

    @ParameterizedTest
    @CsvSource({"0, 8", "1, 8", "2, 16"})
    void twoTracksPlayTogetherOrInTurn(int format, long moments) throws IOException {
        List<long[]> notes = notes(Project.data("midi/suite/test-2-tracks-type-" + format + ".mid"));
        assertEquals(16, notes.size());
        assertEquals(moments, notes.stream().map(note -> note[0]).distinct().count());
    }
}
