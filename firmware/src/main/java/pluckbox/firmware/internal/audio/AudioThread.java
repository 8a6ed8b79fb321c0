package pluckbox.firmware.internal.audio;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.internal.system.RealTime;

/** The one thread that writes to an output. With no loop to play it writes silence, so the DAC keeps its clock. */
@SuppressWarnings("NonAtomicVolatileUpdate") // Each count has one writer.
public final class AudioThread {
    /** How long it may take to answer, or to fade and stop, on top of its buffer. */
    private static final long TIMEOUT_NANOS = 4_000_000_000L;

    private static final long POLL_NANOS = 200_000;
    private static final int SILENT_FRAMES = 64;

    private final AudioOutput output;
    private final Thread thread = new Thread(this::run, "audio");
    private final int[] silence = new int[2 * SILENT_FRAMES];
    private volatile @Nullable AudioLoop loop;
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;
    private volatile long writes;
    private volatile int systemId;
    private volatile boolean realTime;

    /** Starts at once. */
    public AudioThread(AudioOutput output) {
        this.output = output;
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            systemId = Files.exists(Path.of("/proc/thread-self")) ? RealTime.threadId() : -1;
            while (!closed) {
                step();
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        }
    }

    private void step() throws IOException {
        AudioLoop playing = loop;
        if (playing == null) {
            output.write(silence, SILENT_FRAMES);
        } else if (!playing.step(output)) {
            loop = null;
        }
        writes = writes + 1;
    }

    /** Returns once its blocks are going out. */
    public void play(AudioLoop next) throws IOException {
        loop = next;
        if (!awaitBlocks()) {
            check();
            throw new IOException("the audio device " + output.name() + " takes no sound; try another with --audio");
        }
    }

    /** Waits until a whole block has begun and ended. */
    private boolean awaitBlocks() {
        long wanted = writes + 2;
        return await(() -> writes >= wanted);
    }

    private boolean await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean() && thread.isAlive() && System.nanoTime() - start < TIMEOUT_NANOS) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return condition.getAsBoolean();
    }

    /** Fades the loop, and goes back to silence. */
    public void fadeOut() throws IOException {
        AudioLoop playing = loop;
        if (playing != null) {
            playing.stop();
        }
        requireSoon(() -> loop == null);
    }

    /** Ends the thread, after which the output may be closed. */
    public void end() throws IOException {
        closed = true;
        requireSoon(() -> !thread.isAlive());
    }

    private void requireSoon(BooleanSupplier condition) throws IOException {
        boolean met = await(condition);
        check();
        if (!met) {
            throw new IOException("the audio device " + output.name() + " has stalled");
        }
    }

    /** Throws what has ended the thread, if anything has. */
    public void check() throws IOException {
        Throwable cause = failure;
        if (cause != null) {
            throw new IOException(cause instanceof IOException ? cause.getMessage() : "audio failed: " + cause, cause);
        }
    }

    /** Gives this thread, and no other, real-time priority. */
    public void requestRealTime() throws IOException {
        await(() -> systemId != 0);
        RealTime.prefer(systemId);
        realTime = true;
    }

    public boolean isRealTime() {
        return realTime;
    }

    /** As the JVM counts it. */
    @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
    public long allocatedBytes() {
        return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
                .getThreadAllocatedBytes(thread.getId());
    }
}
