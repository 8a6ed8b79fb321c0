package pluckbox.hal.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.hal.internal.UnusableInputException;

class MidiFileTest {
    private static final String END = " 00 ff2f00";

    private static byte[] file(int format, int division, String... tracks) {
        StringBuilder hex =
                new StringBuilder("4d546864 00000006 %04x %04x %04x".formatted(format, tracks.length, division));
        for (String track : tracks) {
            hex.append("4d54726b %08x".formatted(Heard.hex(track).length)).append(track);
        }
        return Heard.hex(hex.toString());
    }

    private static String play(byte[] bytes) throws IOException {
        MidiTimeline timeline = MidiFile.parse(bytes).timeline(48_000);
        Heard heard = new Heard();
        MidiParser parser = new MidiParser(heard);
        StringJoiner played = new StringJoiner(" ");
        while (!timeline.isFinished()) {
            long frame = timeline.frame();
            timeline.play(parser);
            heard.messages.forEach(message -> played.add(message + "@" + frame));
            heard.messages.clear();
        }
        return played.add("end@" + timeline.frame()).toString();
    }

    @Test
    void oneTracksTempoGovernsTheOthers() throws IOException {
        assertEquals(
                "903c40@24000 803c00@36000 end@36125",
                play(file(1, 96, "60 ff5103 03d090" + END, "60 903c40 60 3c00 01 ff2f00")));
    }

    @Test
    void format2PlaysItsTracksInTurnEachAtItsOwnTempo() throws IOException {
        assertEquals(
                "903c40@12000 903e40@36000 end@36000",
                play(file(2, 96, "00 ff5103 03d090 60 903c40" + END, "", "60 903e40" + END)));
    }

    @Test
    void smpteTimeIgnoresTempo() throws IOException {
        assertEquals("903c40@4800 end@4800", play(file(0, 0xE728, "00 ff5103 03d090 64 903c40" + END)));
        assertEquals("903c40@48048 end@48048", play(file(0, 0xE304, "78 903c40" + END)));
    }

    @Test
    void tenHoursOfAwkwardTicksDoNotDrift() throws IOException {
        byte[] bytes = file(0, 7, "00 ff5103 0f4241" + " 01 ff0100".repeat(252_000) + END);
        assertEquals(
                Math.round(36_000 * 1.000001 * 44_100), MidiFile.parse(bytes).lengthInFrames(44_100));
    }

    @Test
    void atOneTickANoteEndsBeforeAnotherTrackStartsItAgain() throws IOException {
        assertEquals(
                "903c41@0 803c00@24000 903c40@24000 end@24000",
                play(file(1, 96, "60 903c40" + END, "00 903c41 60 803c00" + END)));
    }

    @Test
    void bearsWithWhatRealFilesDo() throws IOException {
        String track = "00 903c40 00 ff0101 41 00 3e40 00 f002 7e01 00 f702 02f7 00 4040 00 f1 7f 00 f4 00 f701 f8";
        byte[] bytes = file(0, 96, track);
        assertEquals("903c40@0 903e40@0 f07e0102@0 904040@0 f8@0 end@0", play(Arrays.copyOf(bytes, bytes.length + 3)));
        assertEquals("end@0", play(file(0, 96, END + " 00 903c40")));
    }

    @Test
    void unwrapsRmid() throws IOException {
        byte[] inner = file(0, 96, "60 903c40" + END);
        ByteBuffer riff = ByteBuffer.allocate(32 + inner.length).order(ByteOrder.LITTLE_ENDIAN);
        riff.put(Heard.hex("52494646")).putInt(24 + inner.length).put(Heard.hex("524d4944 44495350 03000000 01020300"));
        riff.put(Heard.hex("64617461")).putInt(inner.length).put(inner);
        assertEquals(play(inner), play(riff.array()));
    }

    @Test
    void refusesAFileCutOffAtAnyByteThatLosesAnEvent() throws IOException {
        byte[] whole = file(1, 96, "00 ff5103 03d090" + END, "60 903c40 60 3c00" + END);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            if (length < whole.length - 4) {
                assertThrows(UnusableInputException.class, () -> MidiFile.parse(cut), length + " bytes");
            } else {
                assertEquals(play(whole), play(cut));
                assertEquals(1, MidiFile.parse(cut).warnings().size());
            }
        }
    }

    /** Byte 11 is the count of tracks, and 21, 40 and 59 the lengths of the three tracks. */
    @ParameterizedTest
    @CsvSource({
        "11, -3", "11, -1", "11, 2", "21, 1", "21, -11", "21, 19", "40, -1", "40, -4", "40, 100", "59, -7", "59, 3",
        "56, 127"
    })
    void aWrongCountOrLengthPlaysWholeWithAWarning(int at, int change) throws IOException {
        byte[] good = file(1, 96, "00 ff5103 03d090" + END, "60 903c40 60 3c00" + END, "30 914040 60 4000" + END);
        byte[] bad = good.clone();
        bad[at] = (byte) (bad[at] + change);
        assertEquals(play(good), play(bad));
        assertEquals(List.of(), MidiFile.parse(good).warnings());
        assertEquals(1, MidiFile.parse(bad).warnings().size());
    }

    @Test
    void aTrackCutOffBeforeAnotherIsBlamedByItsOwnNumber() {
        byte[] bytes = file(1, 96, "00 ff5103 03d090" + END, "60 903c40 60 3c00" + END, "30 914040" + END);
        String message = assertThrows(UnusableInputException.class, () -> MidiFile.parse(Arrays.copyOf(bytes, 46)))
                .getMessage();
        assertTrue(message.contains("track 2 of 3"), message);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 96, 00ff2f00, format 3",
        "0, 0, 00ff2f00, no ticks",
        "0, 96, 003c40, without a status",
        "0, 96, 00903c, ends inside",
        "0, 96, 00903c90, status byte inside",
        "0, 96, 8080808000903c40, four bytes",
        "0, 1, ffffff7f903c40, 24 hours"
    })
    void namesTheDamage(int format, int division, String track, String cause) {
        String message = assertThrows(UnusableInputException.class, () -> MidiFile.parse(file(format, division, track)))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Property(tries = 1_000, seed = "2")
    void aDamagedFileIsRefusedOrPlaysToItsEnd(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = file(1, 96, "00 ff5103 03d090 00 f003 7e01f7" + END, "60 903c40 60 3c00 00 c005" + END);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        long frames;
        try {
            frames = MidiFile.parse(bytes).lengthInFrames(48_000);
        } catch (UnusableInputException e) {
            assertTrue(e.getMessage().contains("; "));
            return;
        }
        assertTrue(play(bytes).endsWith("end@" + frames));
    }
}
