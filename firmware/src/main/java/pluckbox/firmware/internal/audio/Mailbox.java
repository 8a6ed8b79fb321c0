package pluckbox.firmware.internal.audio;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.border.EngineCommand;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.midi.Program;

/**
 * What other threads ask of the audio thread, and the sound as it stands. A preset and each parameter are
 * latest-value slots; all else keeps its order in a ring. Writers take turns by a lock that the audio thread never
 * touches. A slot is emptied only after its value has been published, so a reader never sees an older one.
 */
public final class Mailbox {
    /** What goes through the ring. */
    public enum Cue {
        NOTE,
        PANIC,
        STRUM,
        TAP,
        STOP,
        MUTE,
        LISTEN,
        BIND
    }

    private static final Parameter[] PARAMETERS = Parameter.values();
    private static final Cue[] CUES = Cue.values();
    private static final long UNCHANGED = Double.doubleToRawLongBits(Double.NaN);
    private static final int NONE = 0xFF;

    private final EventRing cues = new EventRing();
    private final AtomicReference<@Nullable Program> nextProgram = new AtomicReference<>();
    private final AtomicReference<Program @Nullable []> nextName = new AtomicReference<>();
    private final AtomicLongArray nextValues = new AtomicLongArray(PARAMETERS.length);
    private final AtomicLongArray values = new AtomicLongArray(PARAMETERS.length);
    private final AtomicIntegerArray learned = new AtomicIntegerArray(PARAMETERS.length);

    /** The sequence number of a seqlock over the published values: odd while the audio thread writes them. */
    private final AtomicLong edition = new AtomicLong();

    private volatile Program program;
    private volatile @Nullable Parameter listening;

    Mailbox(MidiDispatcher dispatcher) {
        for (int i = 0; i < PARAMETERS.length; i++) {
            nextValues.set(i, UNCHANGED);
        }
        program = dispatcher.programs().current();
        publish(dispatcher);
    }

    public synchronized void set(Parameter parameter, double value) {
        nextValues.set(parameter.ordinal(), Double.doubleToRawLongBits(value));
    }

    /** Takes the place of all that has been set and not yet heeded. */
    public synchronized void load(Program next) {
        for (Parameter parameter : PARAMETERS) {
            if (parameter.isInPresets()) {
                nextValues.set(parameter.ordinal(), UNCHANGED);
            }
        }
        nextProgram.set(next);
    }

    /** Gives what is playing the name under which it was saved, unless another preset has come meanwhile. */
    public void rename(Program playing, Program saved) {
        nextName.set(new Program[] {playing, saved});
    }

    /** Presses a key on the first channel, or lifts it if the velocity is 0. */
    public void note(int key, int velocity) {
        put(Cue.NOTE, key, velocity);
    }

    /** A cue that needs no more said. */
    public void cue(Cue cue) {
        put(cue, 0, 0);
    }

    public void strum(boolean down) {
        put(Cue.STRUM, down ? 1 : 0, 0);
    }

    /** See {@link ControllerMap#startLearning}. */
    public void listen(@Nullable Parameter parameter) {
        put(Cue.LISTEN, parameter == null ? NONE : parameter.ordinal(), 0);
    }

    /** See {@link ControllerMap#bind}. */
    public void bind(Parameter parameter, int controller) {
        put(Cue.BIND, parameter.ordinal(), controller & NONE);
    }

    private synchronized void put(Cue cue, int first, int second) {
        cues.put(cue.ordinal() << 16 | first << 8 | second);
    }

    /** The value that it has, or is about to have. */
    public double get(Parameter parameter) {
        long pending = nextValues.get(parameter.ordinal());
        Program coming = nextProgram.get();
        if (pending == UNCHANGED && coming != null && parameter.isInPresets()) {
            return coming.source().get(parameter);
        }
        return Double.longBitsToDouble(pending == UNCHANGED ? values.get(parameter.ordinal()) : pending);
    }

    /** The preset that is playing, or is about to. */
    public Program program() {
        Program coming = nextProgram.get();
        return coming == null ? program : coming;
    }

    public @Nullable Parameter listening() {
        return listening;
    }

    public long edition() {
        return edition.get();
    }

    /** The sound at one moment: the preset, and what has been made of it. */
    public record Snapshot(Program program, Patch patch, Map<Parameter, Integer> learned) {}

    public synchronized Snapshot snapshot() {
        while (true) {
            long before = edition.get();
            Program playing = program();
            Patch patch = playing.source();
            for (Parameter parameter : PARAMETERS) {
                patch = patch.with(parameter, get(parameter));
            }
            if (before % 2 == 0 && edition.get() == before) {
                return new Snapshot(playing, patch, learned());
            }
        }
    }

    public Map<Parameter, Integer> learned() {
        Map<Parameter, Integer> controllers = new EnumMap<>(Parameter.class);
        for (int i = 0; i < PARAMETERS.length; i++) {
            int controller = learned.get(i);
            if (controller != Parameter.NO_CONTROLLER) {
                controllers.put(PARAMETERS[i], controller);
            }
        }
        return controllers;
    }

    /** For the audio thread, before a block. */
    @SuppressWarnings("ReferenceEquality")
    void deliver(MidiDispatcher dispatcher) {
        Program coming = nextProgram.get();
        if (coming != null) {
            dispatcher.programs().load(coming);
            publish(dispatcher);
            nextProgram.compareAndSet(coming, null);
        }
        Program[] names = nextName.getAndSet(null);
        if (names != null && names[0] == dispatcher.programs().current()) {
            dispatcher.programs().adopt(names[1]);
        }
        for (int i = 0; i < PARAMETERS.length; i++) {
            long pending = nextValues.get(i);
            // A value that was set after a preset that has only just come must wait for it.
            if (pending != UNCHANGED && nextProgram.get() == null) {
                dispatcher.engine().set(PARAMETERS[i], Double.longBitsToDouble(pending));
                publish(dispatcher);
                nextValues.compareAndSet(i, pending, UNCHANGED);
            }
        }
        for (int event = cues.take(); event != EventRing.EMPTY; event = cues.take()) {
            heed(dispatcher, CUES[event >> 16], event >> 8 & NONE, event & NONE);
        }
    }

    private static void heed(MidiDispatcher dispatcher, Cue cue, int first, int second) {
        Engine engine = dispatcher.engine();
        switch (cue) {
            case NOTE -> dispatcher.note(0, first, second);
            case PANIC -> dispatcher.panic();
            case STRUM -> engine.send(first == 1 ? EngineCommand.STRUM_DOWN : EngineCommand.STRUM_UP);
            case TAP -> engine.send(EngineCommand.TAP);
            case STOP -> engine.send(EngineCommand.STOP_PATTERN);
            case MUTE -> engine.send(EngineCommand.MUTE_PATTERN);
            case LISTEN -> dispatcher.controllers().startLearning(first == NONE ? null : PARAMETERS[first]);
            case BIND ->
                dispatcher.controllers().bind(PARAMETERS[first], second == NONE ? Parameter.NO_CONTROLLER : second);
        }
    }

    /** For the audio thread, after a block. */
    @SuppressWarnings("ReferenceEquality")
    void publish(MidiDispatcher dispatcher) {
        if (program != dispatcher.programs().current()) {
            beginChange();
            program = dispatcher.programs().current();
        }
        for (int i = 0; i < PARAMETERS.length; i++) {
            long bits = Double.doubleToRawLongBits(dispatcher.engine().get(PARAMETERS[i]));
            int controller = dispatcher.controllers().learned(PARAMETERS[i]);
            if (values.get(i) != bits || learned.get(i) != controller) {
                beginChange();
                values.set(i, bits);
                learned.set(i, controller);
            }
        }
        edition.set((edition.get() + 1) & ~1L);
        listening = dispatcher.controllers().learning();
    }

    private void beginChange() {
        edition.set(edition.get() | 1);
    }
}
