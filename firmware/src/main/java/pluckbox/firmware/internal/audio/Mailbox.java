package pluckbox.firmware.internal.audio;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.midi.MidiSource;
import pluckbox.firmware.internal.midi.Programs;
import pluckbox.firmware.internal.midi.SoundSnapshot;
import pluckbox.firmware.internal.monitor.MidiMonitor;
import pluckbox.firmware.internal.monitor.Notice;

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
    private final MidiMonitor monitor;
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
    private volatile BooleanSupplier inputPresent = () -> true;

    @SuppressWarnings("VolatileArrayField") // The array is replaced, never written to.
    private volatile MidiReceiver[] ports = {};

    /** What the audio thread has taken for the block in progress. */
    private long panicsTaken;

    private @Nullable Reconfiguration reconfigurationTaken;

    public Mailbox(MidiDispatcher dispatcher) {
        programs = dispatcher.programs();
        monitor = dispatcher.monitor();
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

    /** Sends a command that has no argument: tap, stop, mute, reset, recall or save. */
    public long cue(Cue cue) {
        return send(cue, 0, 0, null);
    }

    public long strum(boolean down) {
        return send(Cue.STRUM, down ? 1 : 0, 0, null);
    }

    /** See {@link ControllerLearner#start}. */
    public long startLearning(@Nullable ControlTarget target) {
        return send(Cue.LEARN, target == null ? CommandQueue.NONE : target.index(), 0, null);
    }

    public long bind(ControlTarget target, Assignment assignment) {
        return send(Cue.BIND, target.index(), assignment.code(), null);
    }

    /** Says how to tell whether an audio input is there. The audio thread asks before each block, so it must not wait. */
    public void watchInput(BooleanSupplier isPresent) {
        inputPresent = isPresent;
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

    /** The bits of each {@link Notice} that holds. */
    public long notices() {
        return published.notices();
    }

    /** The notices as sentences. It allocates. */
    public List<String> describeNotices() {
        return Notice.describe(notices(), published::get);
    }

    public MidiMonitor monitor() {
        return monitor;
    }

    /** What is waiting for a controller, if anything is. */
    public @Nullable ControlTarget learning() {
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

    public MidiReceiver newPort() {
        return newPort("port");
    }

    /** Adds a MIDI port, with the name that the monitor shows, and drops those that have been closed. */
    public synchronized MidiReceiver newPort(String name) {
        List<MidiReceiver> open =
                Stream.of(ports).filter(other -> !other.isFinished()).toList();
        // Should there ever be more ports than indices, the rest share the last one.
        int index = IntStream.range(1, MidiSource.COUNT)
                .filter(free -> open.stream().noneMatch(other -> other.source.index() == free))
                .findFirst()
                .orElse(MidiSource.COUNT - 1);
        MidiReceiver port = new MidiReceiver(new MidiSource(index, name));
        ports = Stream.concat(open.stream(), Stream.of(port)).toArray(MidiReceiver[]::new);
        return port;
    }

    /** Audio thread only, before a block: passes on all that has come. MIDI is read until the deadline at the latest. */
    void deliver(MidiDispatcher dispatcher, long nowNanos, long blockNanos) {
        panicsTaken = panicsAsked;
        reconfigurationTaken = nextReconfiguration.getAndSet(null);
        dispatcher.setInputPresent(inputPresent.getAsBoolean());
        commands.deliver(dispatcher, nowNanos);
        if (reconfigurationTaken != null) {
            reconfigurationTaken.apply(dispatcher);
        }
        for (MidiReceiver port : ports) {
            port.poll(dispatcher, nowNanos, blockNanos);
        }
        dispatcher.followSettings();
        if (panicsTaken != panicsDone) {
            dispatcher.panic();
            for (MidiReceiver port : ports) {
                port.source.deselectNumbers();
            }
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
