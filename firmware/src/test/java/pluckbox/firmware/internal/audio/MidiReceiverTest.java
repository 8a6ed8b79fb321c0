package pluckbox.firmware.internal.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.dsp.EngineSettings;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.internal.audio.ElasticRing;
import pluckbox.hal.internal.audio.NullOutput;

class MidiReceiverTest {
    private final Sound sound =
            new Sound(EngineSettings.defaults(), 64, Presets.load("plain"), List.of(), ChannelSet.ALL);
    private final MidiDispatcher dispatcher = sound.newDispatcher();
    private final AudioLoop loop = new AudioLoop(
            sound, dispatcher, AudioLoop.endless(dispatcher.engine(), new ElasticRing(512, 64), 64), false);
    private final MidiReceiver first = loop.mailbox().newPort();
    private final MidiReceiver second = loop.mailbox().newPort();

    private static void send(MidiReceiver port, int... bytes) {
        Arrays.stream(bytes).forEach(port.bytes::put);
    }

    private int voicesAfter(double seconds) throws IOException {
        for (int block = 0; block < seconds * 750; block++) {
            loop.step(new NullOutput());
        }
        return loop.meters().voices();
    }

    @Test
    void portsKeepTheirOwnRunningStatus() throws IOException {
        send(first, 0x90, 60);
        send(second, 0xB0, 7, 100);
        assertEquals(0, voicesAfter(0.001));
        send(first, 100, 62, 100);
        assertEquals(2, voicesAfter(0.001));
    }

    @Test
    void whenActiveSensingStopsOnlyThatPortsNotesAreReleased() throws IOException {
        send(first, 0xFE, 0xB0, 64, 127, 0x90, 60, 100, 64, 100, 64, 0);
        send(second, 0x90, 67, 100);
        for (int i = 0; i < 4; i++) {
            assertEquals(3, voicesAfter(0.28));
            send(first, 0xFE);
        }
        assertEquals(1, voicesAfter(0.8));
    }

    @Test
    void panicUndoesAnRpnsTuningAndDeselectsIt() throws IOException {
        send(first, 0xB0, 101, 0, 100, 2, 6, 70);
        voicesAfter(0.001);
        assertEquals(1, loop.mailbox().describeNotices().size());
        loop.mailbox().panic();
        voicesAfter(0.001);
        send(first, 0xB0, 6, 70);
        voicesAfter(0.001);
        assertEquals(List.of(), loop.mailbox().describeNotices());
    }

    @Test
    void aLostPortReleasesItsNotes() throws IOException {
        send(first, 0x90, 60, 100, 62, MidiReceiver.LOST, 100);
        assertEquals(0, voicesAfter(0.5));
    }

    @Test
    @Timeout(60)
    void aFloodLargerThanTheRingLosesNoNoteOff() throws Exception {
        Thread flood = new Thread(() -> {
            for (int i = 0; i < 20_000; i++) {
                send(first, 0x90 | i % 16, i % 128, 100, 0x80 | i % 16, i % 128, 0);
            }
        });
        flood.start();
        while (flood.isAlive()) {
            loop.step(new NullOutput());
        }
        assertEquals(0, voicesAfter(1));
        assertEquals(20_000, dispatcher.notesPlayed());
    }
}
