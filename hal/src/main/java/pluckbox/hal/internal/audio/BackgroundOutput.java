package pluckbox.hal.internal.audio;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import pluckbox.hal.AudioOutput;

/**
 * Moves the writes to a slow output, such as a file, onto a thread of its own. Frames pass through a single-producer,
 * single-consumer ring; each side advances its count with a volatile write after it has accessed the slots. The producer
 * never waits, and a failure of the output only ends the recording.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Each count has one writer.
public final class BackgroundOutput implements AudioOutput {
    /** Over five seconds at 48 kHz, which outlasts the stalls of an SD card. */
    static final int CAPACITY_FRAMES = 1 << 18;

    private static final int CHUNK_FRAMES = 1_024;
    private static final long IDLE_NANOS = 10_000_000;

    private final AudioOutput sink;
    private final int[] slots = new int[2 * CAPACITY_FRAMES];
    private final Thread writer = new Thread(this::drain, "recording");
    private volatile long written;
    private volatile long taken;
    private volatile long droppedBlocks;
    private volatile boolean closed;
    private volatile @Nullable IOException failure;

    public BackgroundOutput(AudioOutput sink) {
        this.sink = sink;
        writer.setDaemon(true);
        writer.start();
    }

    @Override
    public String name() {
        return sink.name();
    }

    @Override
    public int bits() {
        return sink.bits();
    }

    @Override
    public void write(int[] stereo, int frames) {
        if (failure != null) {
            return;
        }
        if (written + frames - taken > CAPACITY_FRAMES) {
            droppedBlocks = droppedBlocks + 1;
            return;
        }
        int start = (int) (written % CAPACITY_FRAMES);
        int beforeWrap = Math.min(frames, CAPACITY_FRAMES - start);
        System.arraycopy(stereo, 0, slots, 2 * start, 2 * beforeWrap);
        System.arraycopy(stereo, 2 * beforeWrap, slots, 0, 2 * (frames - beforeWrap));
        written = written + frames;
    }

    private void drain() {
        int[] chunk = new int[2 * CHUNK_FRAMES];
        try {
            while (!closed || taken < written) {
                int start = (int) (taken % CAPACITY_FRAMES);
                int frames = (int) Math.min(written - taken, Math.min(CHUNK_FRAMES, CAPACITY_FRAMES - start));
                if (frames == 0) {
                    LockSupport.parkNanos(IDLE_NANOS);
                } else {
                    System.arraycopy(slots, 2 * start, chunk, 0, 2 * frames);
                    sink.write(chunk, frames);
                    taken = taken + frames;
                }
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Why the output stopped taking frames, if it has. */
    public Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    /** The blocks that were dropped because the ring was full. */
    @Override
    public long underruns() {
        return droppedBlocks;
    }

    /** Writes what is left in the ring, and closes the output. A failure of either is kept as {@link #failure}. */
    @Override
    public void close() throws IOException {
        closed = true;
        LockSupport.unpark(writer);
        try {
            writer.join();
            sink.close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while " + name() + " was being closed", e);
        } catch (IOException e) {
            failure = failure == null ? e : failure;
        }
    }
}
