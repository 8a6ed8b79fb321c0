package pluckbox.firmware.internal.audio;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.midi.ControllerMap;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.midi.Programs;
import pluckbox.firmware.internal.midi.SoundSnapshot;

/**
 * All that passes between the audio thread and the others, apart from sound: commands and MIDI bytes in, and the live
 * sound out. It outlives engines, so what is sent while one is being replaced waits for the next.
 *
 * <p>The methods that send a command never wait or allocate, and return a ticket for {@link #await}. Panic and a reload
 * go round the queue, so they get through even while it waits for a preset.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Each count has one writer at a time.
public final class Mailbox {
    private static final int COUNT = Parameter.values().length;
    private static final long TIMEOUT_NANOS = 10_000_000_000L;
    private static final long POLL_NANOS = 200_000;

    private final Programs programs;
    private final CommandQueue commands = new CommandQueue();
    private final PublishedSound published;

    /** Each parameter's latest {@link #set} and its ticket, so that a sender reads back what it has just written. */
    private final AtomicLongArray pendingBits = new AtomicLongArray(COUNT);

    private final AtomicLongArray pendingTickets = new AtomicLongArray(COUNT);
    private final AtomicReference<@Nullable Reconfiguration> nextReconfiguration = new AtomicReference<>();
    private volatile @Nullable Reconfiguration lastReconfiguration;
    private volatile long panicsAsked;
    private volatile long panicsDone;
    private volatile boolean closed;

    @SuppressWarnings("VolatileArrayField") // The array is replaced, never written to.
    private volatile MidiReceiver[] ports = {};

    /** What the audio thread has taken for the block in progress. */
    private long panicsTaken;

    private @Nullable Reconfiguration reconfigurationTaken;

    public Mailbox(MidiDispatcher dispatcher) {
        programs = dispatcher.programs();
        published = new PublishedSound(dispatcher);
    }

    public synchronized long set(Parameter parameter, double value) {
        long ticket = send(Cue.SET, parameter.ordinal(), value, null);
        pendingBits.set(parameter.ordinal(), Double.doubleToRawLongBits(value));
        pendingTickets.set(parameter.ordinal(), ticket);
        return ticket;
    }

    /** Presses a key on the first channel, or releases it if the velocity is 0. */
    public long note(int key, int velocity) {
        return send(Cue.NOTE, key, velocity, null);
    }

    /** Sends a command that has no argument: tap, stop, mute, recall or save. */
    public long cue(Cue cue) {
        return send(cue, 0, 0, null);
    }

    public long strum(boolean down) {
        return send(Cue.STRUM, down ? 1 : 0, 0, null);
    }

    /** See {@link ControllerMap#startLearning}. */
    public long startLearning(@Nullable Parameter parameter) {
        return send(Cue.LEARN, parameter == null ? CommandQueue.NONE : parameter.ordinal(), 0, null);
    }

    /** See {@link ControllerMap#bind}. */
    public long bind(Parameter parameter, int controller) {
        return send(Cue.BIND, parameter.ordinal(), controller, null);
    }

    /** See {@link Programs#step}. */
    public long step(int steps) {
        return send(Cue.STEP, steps, 0, null);
    }

    public long send(PresetCommand command) {
        return send(Cue.PRESET, 0, 0, command);
    }

    private long send(Cue cue, int first, double value, @Nullable PresetCommand command) {
        long ticket = commands.put(cue, first, value, command);
        if (ticket == CommandQueue.REFUSED && (cue == Cue.NOTE || cue == Cue.STRUM)) {
            // The queue only fills while the audio is stalled. The lost command may have been a release.
            panic();
        }
        return ticket;
    }

    /** Silences everything in the next block. */
    public synchronized void panic() {
        panicsAsked = panicsAsked + 1;
    }

    /** Waits until every panic asked for so far has been carried out. */
    public void awaitPanic() throws IOException {
        long asked = panicsAsked;
        awaitUntil(() -> panicsDone >= asked);
    }

    /** Waits until a command has taken effect, and shows in what is published. */
    public void await(long ticket) throws IOException {
        if (ticket == CommandQueue.REFUSED) {
            throw stalled();
        }
        awaitUntil(() -> commands.isCompleted(ticket));
        if (commands.wasAbandoned(ticket)) {
            throw new IOException("the preset was not ready in time, since the disk is slow; try again");
        }
    }

    /** Waits until every command sent so far, by any thread, has been dealt with. */
    public void awaitAll() throws IOException {
        long ticket = commands.written();
        awaitUntil(() -> commands.isCompleted(ticket));
    }

    /** Returns once the change has been made. If it throws, it has not been, and will not be. One caller at a time. */
    @SuppressWarnings("ReferenceEquality") // Each change is compared by identity.
    public void reconfigure(Reconfiguration change) throws IOException {
        nextReconfiguration.set(change);
        try {
            awaitUntil(() -> lastReconfiguration == change);
        } catch (IOException e) {
            if (nextReconfiguration.compareAndSet(change, null)) {
                throw e;
            }
            awaitUntil(() -> lastReconfiguration == change);
        }
    }

    private void awaitUntil(BooleanSupplier condition) throws IOException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if ((closed || System.nanoTime() - start > TIMEOUT_NANOS) && !condition.getAsBoolean()) {
                throw stalled();
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private IOException stalled() {
        return new IOException(closed ? "the daemon is stopping" : "the audio device has stalled; check the log");
    }

    /** Makes every wait fail from now on, since no more blocks will come. */
    public void close() {
        closed = true;
    }

    /** The value that a parameter has, or that a {@link #set} is about to give it. */
    public double get(Parameter parameter) {
        return commands.isCompleted(pendingTickets.get(parameter.ordinal()))
                ? published.get(parameter)
                : Double.longBitsToDouble(pendingBits.get(parameter.ordinal()));
    }

    /** The name of the preset that is playing. */
    public String presetName() {
        return published.slot().name();
    }

    /** Its program number; -1 if it has none. */
    public int programNumber() {
        return published.slot().indexIn(programs.list());
    }

    /** The parameter that is waiting for a controller, if any. */
    public @Nullable Parameter learning() {
        return published.learning();
    }

    /** A number that changes whenever the sound or a learned controller does. */
    public long sequence() {
        return published.sequence();
    }

    /** The sound after the latest block. It allocates. */
    public SoundSnapshot snapshot() {
        return published.snapshot();
    }

    public Programs programs() {
        return programs;
    }

    /** Adds a MIDI port, and drops those that have been closed. */
    public synchronized MidiReceiver newPort() {
        MidiReceiver port = new MidiReceiver();
        ports = Stream.concat(Stream.of(ports).filter(other -> !other.isFinished()), Stream.of(port))
                .toArray(MidiReceiver[]::new);
        return port;
    }

    /** Audio thread only, before a block: passes on all that has come. MIDI is read until the deadline at the latest. */
    void deliver(MidiDispatcher dispatcher, long nowNanos, long blockNanos) {
        panicsTaken = panicsAsked;
        reconfigurationTaken = nextReconfiguration.getAndSet(null);
        commands.deliver(dispatcher, nowNanos);
        if (reconfigurationTaken != null) {
            reconfigurationTaken.apply(dispatcher);
        }
        for (MidiReceiver port : ports) {
            port.poll(dispatcher, nowNanos, blockNanos);
        }
        if (panicsTaken != panicsDone) {
            dispatcher.panic();
        }
    }

    /** Audio thread only, after a block: publishes the sound, and only then acknowledges what was delivered. */
    void publish(MidiDispatcher dispatcher) {
        published.publish(dispatcher);
        commands.complete();
        panicsDone = panicsTaken;
        if (reconfigurationTaken != null) {
            lastReconfiguration = reconfigurationTaken;
        }
    }
}
