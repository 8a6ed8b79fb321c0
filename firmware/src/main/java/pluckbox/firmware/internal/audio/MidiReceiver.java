package pluckbox.firmware.internal.audio;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.midi.MidiSource;
import pluckbox.firmware.internal.midi.Programs;
import pluckbox.hal.internal.midi.MidiListener;
import pluckbox.hal.internal.midi.MidiParser;

/** The audio thread's end of one MIDI port. A pulled cable releases what this port holds down, and nothing else. */
public final class MidiReceiver implements MidiListener {
    /** Put in the ring, in place of a byte, when the port has gone. */
    public static final int LOST = -1;

    /** Put in the ring last of all, when the port will not be used again. */
    public static final int CLOSED = -2;

    /** After one active-sensing byte, this long without any byte means that the cable is out. */
    private static final long SENSING_NANOS = 300_000_000;

    /** Read even past the deadline, so that a chord of 32 notes always starts in one block. */
    private static final int MIN_BYTES_PER_BLOCK = 96;

    public final EventRing bytes = new EventRing();

    final MidiSource source;

    private final MidiParser parser = new MidiParser(this);

    private boolean sensing;

    /** In the time of the sound, which stands still while the audio thread does. */
    private long quietNanos;

    /** The dispatcher of the block in progress. */
    private @Nullable MidiDispatcher dispatcher;

    /** A preset change or save that has to wait. The port's later bytes wait with it, so that they act on the right sound. */
    private int deferredRequest = Programs.NO_REQUEST;

    private long deferredNanos;
    private volatile boolean finished;

    MidiReceiver(MidiSource source) {
        this.source = source;
    }

    /** Plays what has come since the last block. A flood is spread over blocks, so that it cannot stall the sound. */
    void poll(MidiDispatcher target, long nowNanos, long blockNanos) {
        dispatcher = target;
        if (deferredRequest != Programs.NO_REQUEST && !retry(target.programs(), nowNanos)) {
            return;
        }
        quietNanos += blockNanos;
        long deadlineNanos = nowNanos + blockNanos / 2;
        for (int count = 0;
                count < MIN_BYTES_PER_BLOCK || count % 16 != 0 || System.nanoTime() - deadlineNanos < 0;
                count++) {
            int value = bytes.take();
            if (value == EventRing.EMPTY) {
                break;
            }
            quietNanos = 0;
            if (value == LOST || value == CLOSED) {
                releaseAll();
                finished = value == CLOSED;
            } else {
                parser.accept(value);
            }
            deferredRequest = target.takeDeferredRequest();
            if (deferredRequest != Programs.NO_REQUEST) {
                deferredNanos = nowNanos;
                return;
            }
        }
        if (sensing && quietNanos > SENSING_NANOS) {
            releaseAll();
        }
    }

    /** Returns whether the port may go on. */
    private boolean retry(Programs programs, long nowNanos) {
        if (!programs.request(deferredRequest)) {
            if (nowNanos - deferredNanos < Programs.MAX_WAIT_NANOS) {
                return false;
            }
            programs.countAbandoned();
        }
        deferredRequest = Programs.NO_REQUEST;
        return true;
    }

    boolean isFinished() {
        return finished;
    }

    private MidiDispatcher dispatcher() {
        return Objects.requireNonNull(dispatcher);
    }

    private void releaseAll() {
        sensing = false;
        parser.reset();
        dispatcher().release(source);
    }

    @Override
    public void channelMessage(int type, int channel, int first, int second) {
        dispatcher().channelMessage(source, type, channel, first, second);
    }

    @Override
    public void systemExclusive(byte[] data, int length) {
        dispatcher().systemExclusive(source, data, length);
    }

    @Override
    public void realTime(int status) {
        sensing = status == ACTIVE_SENSING || (sensing && status != SYSTEM_RESET);
        dispatcher().realTime(source, status);
    }
}
