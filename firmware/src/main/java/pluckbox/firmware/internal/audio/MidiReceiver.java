package pluckbox.firmware.internal.audio;

import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.hal.internal.midi.MidiListener;
import pluckbox.hal.internal.midi.MidiParser;

/**
 * The audio thread's end of one MIDI port. It remembers what the port holds down, so that a pulled cable releases
 * those notes and no others.
 */
public final class MidiReceiver implements MidiListener {
    /** Put in the ring, in place of a byte, when the port has gone. */
    public static final int LOST = -1;

    /** After one active-sensing byte, this long without any byte means that the cable is out. */
    private static final double SENSING_SECONDS = 0.3;

    /** Read even past the deadline, so that a chord of 32 notes always starts in one block. */
    private static final int MIN_BYTES_PER_BLOCK = 96;

    private static final int KEYS = 128;

    public final EventRing bytes = new EventRing();

    private final MidiDispatcher dispatcher;
    private final MidiParser parser = new MidiParser(this);
    private final int sensingFrames;
    private final boolean[] held = new boolean[MidiDispatcher.CHANNELS * KEYS];
    private final boolean[] controlled = new boolean[MidiDispatcher.CHANNELS];
    private boolean sensing;
    private long quietFrames;

    MidiReceiver(MidiDispatcher dispatcher, int rateHz) {
        this.dispatcher = dispatcher;
        sensingFrames = (int) (SENSING_SECONDS * rateHz);
    }

    /** Plays what has come since the last block. A flood is spread over blocks, so that it cannot stall the sound. */
    void poll(int blockFrames, long deadlineNanos) {
        quietFrames += blockFrames;
        for (int count = 0;
                count < MIN_BYTES_PER_BLOCK || count % 16 != 0 || System.nanoTime() - deadlineNanos < 0;
                count++) {
            int value = bytes.take();
            if (value == EventRing.EMPTY) {
                break;
            }
            quietFrames = 0;
            if (value == LOST) {
                releaseAll();
            } else {
                parser.accept(value);
            }
        }
        if (sensing && quietFrames > sensingFrames) {
            releaseAll();
        }
    }

    private void releaseAll() {
        sensing = false;
        parser.reset();
        for (int channel = 0; channel < MidiDispatcher.CHANNELS; channel++) {
            for (int key = 0; key < KEYS; key++) {
                if (held[channel * KEYS + key]) {
                    channelMessage(NOTE_OFF, channel, key, 0);
                }
            }
            if (controlled[channel]) {
                controlled[channel] = false;
                dispatcher.releaseControls(channel);
            }
        }
    }

    @Override
    public void channelMessage(int type, int channel, int first, int second) {
        if (type == NOTE_ON || type == NOTE_OFF) {
            held[channel * KEYS + first] = type == NOTE_ON;
        }
        controlled[channel] |= type == CONTROL_CHANGE || type == PITCH_BEND;
        dispatcher.channelMessage(type, channel, first, second);
    }

    @Override
    public void systemExclusive(byte[] data, int length) {
        dispatcher.systemExclusive(data, length);
    }

    @Override
    public void realTime(int status) {
        sensing = status == ACTIVE_SENSING || (sensing && status != SYSTEM_RESET);
        dispatcher.realTime(status);
    }
}
