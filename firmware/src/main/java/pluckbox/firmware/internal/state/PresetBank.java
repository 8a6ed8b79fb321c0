package pluckbox.firmware.internal.state;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.audio.Mailbox;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.midi.Program;
import pluckbox.firmware.internal.midi.Programs;

/** The presets of a running instrument: stepping, recalling and saving them. Any thread may call. */
public final class PresetBank {
    private final Engine engine;
    private final Programs programs;
    private final Mailbox mailbox;
    private final StateFolder state;
    private final List<String> order;
    private final AtomicInteger saves = new AtomicInteger();
    private final AtomicInteger saveRequests = new AtomicInteger();

    /** Takes the names of the saved presets, oldest first. */
    public PresetBank(MidiDispatcher dispatcher, Mailbox mailbox, StateFolder state, List<String> order) {
        engine = dispatcher.engine();
        programs = dispatcher.programs();
        this.mailbox = mailbox;
        this.state = state;
        this.order = new CopyOnWriteArrayList<>(order);
    }

    public List<String> names() {
        return Stream.of(programs.list()).map(Program::name).toList();
    }

    /** The program number of the preset that is playing; -1 if it has none. */
    public int number() {
        return mailbox.program().indexIn(programs.list());
    }

    public void step(int steps) {
        mailbox.load(mailbox.program().stepped(programs.list(), steps));
    }

    /** Drops what has been changed since the preset was loaded. */
    public void recall() {
        mailbox.load(number() < 0 ? mailbox.program() : programs.list()[number()]);
    }

    /** Loads one of the list by its name, or else a factory preset or a file. */
    @SuppressWarnings("ReferenceEquality")
    public void load(String nameOrFile) {
        Program[] list = programs.list();
        Patch patch = PresetFile.among(Stream.of(list).map(Program::source).toList(), nameOrFile, Path.of(""));
        mailbox.load(Stream.of(list)
                .filter(program -> program.source() == patch)
                .findFirst()
                .orElseGet(() -> prepare(patch)));
    }

    private Program prepare(Patch patch) {
        try {
            return new Program(patch, engine.prepare(patch));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(patch.name() + ": " + e.getMessage() + "; start with a larger --memory", e);
        }
    }

    /** Saves the sound as it stands, in place of any preset of that name, and returns once it is on the disk. */
    public synchronized void save(@Nullable String typed) throws IOException {
        Mailbox.Snapshot now = mailbox.snapshot();
        String asked = typed == null ? now.program().name() : typed.strip();
        String name =
                names().stream().filter(asked::equalsIgnoreCase).findFirst().orElse(asked);
        Program saved = prepare(now.patch().withName(name));
        try {
            state.writePreset(saved.source());
        } catch (IOException e) {
            throw new IOException(name + " was not saved in " + state.path() + ": " + InputFile.cause(e), e);
        }
        Stream<Program> replaced =
                Stream.of(programs.list()).map(program -> program.name().equals(name) ? saved : program);
        programs.setList(Stream.concat(replaced, Stream.of(saved).filter(program -> !names().contains(name)))
                .toArray(Program[]::new));
        if (!order.contains(name)) {
            order.add(name);
        }
        mailbox.rename(now.program(), saved);
        saves.incrementAndGet();
    }

    /** Has the {@link Autosaver} save under the present name, for a caller that cannot wait for the disk. */
    public void requestSave() {
        saveRequests.incrementAndGet();
    }

    int saveRequests() {
        return saveRequests.get();
    }

    /** How many saves have succeeded. */
    public int saves() {
        return saves.get();
    }

    List<String> order() {
        return List.copyOf(order);
    }
}
