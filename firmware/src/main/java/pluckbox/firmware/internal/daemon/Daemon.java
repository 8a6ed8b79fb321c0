package pluckbox.firmware.internal.daemon;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Patch;
import pluckbox.dsp.PreparedPatch;
import pluckbox.firmware.internal.play.Performance;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.firmware.internal.play.SoundSource;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.MidiInput;

/** The running instrument: one audio thread that owns the engine, and a thread for each MIDI port. */
public final class Daemon {
    /** How long the audio thread may take to answer, or to fade and stop, on top of its buffer. */
    private static final long PATIENCE_MILLIS = 4_000;

    private static final long POLL_NANOS = 500_000;

    private final Sound sound;
    private final Engine engine;
    private final AudioOutput output;
    private final AudioLoop loop;
    private final List<Thread> readers = new ArrayList<>();
    private final Thread audioThread = new Thread(this::play, "audio");
    private final com.sun.management.ThreadMXBean threads =
            ManagementFactory.getPlatformMXBean(com.sun.management.ThreadMXBean.class);
    private volatile @Nullable Throwable failure;
    private volatile long bytesAtReady;

    /** An instrument that plays from ports, which are open already, until it is stopped. */
    public Daemon(Sound sound, Performance performance, Map<Path, MidiInput> inputs, AudioOutput output) {
        this(sound, performance, AudioLoop.endless(performance.engine()), inputs, output);
    }

    /** An instrument that ends with its source. */
    public Daemon(
            Sound sound, Performance performance, SoundSource source, Map<Path, MidiInput> inputs, AudioOutput output) {
        this.sound = sound;
        this.output = output;
        engine = performance.engine();
        List<MidiPort> ports = new ArrayList<>();
        inputs.forEach((path, input) -> {
            MidiPort port = new MidiPort(performance, sound.rateHz());
            ports.add(port);
            readers.add(new Thread(new PortReader(path, input, port.bytes), "midi " + path));
        });
        loop = new AudioLoop(sound, performance, source, ports, output);
    }

    /** Warms up, starts the threads, and returns once blocks are going out. */
    public void start() throws IOException {
        WarmUp.run(sound, output);
        audioThread.setDaemon(true);
        audioThread.start();
        if (!awaitBlocks() && audioThread.isAlive()) {
            throw new IOException("the audio device " + output.name() + " takes no sound; try another with --audio");
        }
        rethrowFailure();
        bytesAtReady = allocatedBytes();
        for (Thread reader : readers) {
            reader.setDaemon(true);
            reader.start();
        }
    }

    private void play() {
        try {
            boolean more = true;
            while (more) {
                more = loop.step();
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        }
    }

    /** From any thread: fades the sound and ends the audio thread. */
    public void stop() {
        loop.stop();
    }

    /** Waits for the audio thread to end, and throws what ended it if that was a failure. */
    public void awaitEnd(BooleanSupplier stopRequested) throws IOException, InterruptedException {
        while (audioThread.isAlive() && !stopRequested.getAsBoolean()) {
            audioThread.join(20);
        }
        stop();
        audioThread.join(PATIENCE_MILLIS);
        if (audioThread.isAlive()) {
            throw new IOException("the audio device " + output.name() + " has stalled");
        }
        rethrowFailure();
    }

    private void rethrowFailure() throws IOException {
        Throwable cause = failure;
        if (cause != null) {
            throw new IOException(cause instanceof IOException ? cause.getMessage() : "audio failed: " + cause, cause);
        }
    }

    /** Waits until a whole block has begun and ended, by which time all that is in the mailbox has been heeded. */
    public boolean awaitBlocks() {
        long wanted = loop.blocks() + 2;
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS);
        while (loop.blocks() < wanted && audioThread.isAlive() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return loop.blocks() >= wanted;
    }

    /** For one control thread. */
    public Mailbox mailbox() {
        return loop.mailbox;
    }

    /** Fits a patch to the engine, off the audio thread. */
    public PreparedPatch prepare(Patch patch) {
        try {
            return engine.prepare(patch);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(patch.name() + ": " + e.getMessage() + "; start with a larger --memory", e);
        }
    }

    /** The figures for {@code ctl status}, in order: each a number or a string. */
    public Map<String, Object> status() {
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("preset", loop.mailbox.presetName());
        status.put("voices", loop.mailbox.voices());
        status.put("max_voices", engine.memoryPlan().voices());
        status.put("audio", output.name());
        status.put("rate", sound.rateHz());
        status.put("bits", output.bits());
        status.put("block", sound.blockFrames());
        status.put("blocks", loop.blocks());
        status.put("underruns", output.underruns());
        status.put("worst_block_us", (loop.worstBlockNanos() + 999) / 1_000);
        status.put("engine_bytes", loop.mailbox.engineBytes());
        status.put("audio_thread_allocated_bytes", allocatedBytes() - bytesAtReady);
        return status;
    }

    @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
    private long allocatedBytes() {
        return threads.getThreadAllocatedBytes(audioThread.getId());
    }
}
