package pluckbox.firmware.internal.midi;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Names;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Patch;

/**
 * A named preset that is read and prepared when it is first needed. The engine's thread only reads volatile fields; the
 * threads that prepare or replace the preset share a lock that it never takes.
 */
@SuppressWarnings("ReferenceEquality") // Sources and engines are compared by identity.
public final class ProgramSlot {
    private final String name;
    private final String key;
    private volatile Supplier<Patch> source;
    private volatile @Nullable Program program;
    private volatile boolean unusable;
    private volatile long usedNanos = System.nanoTime();

    /** {@code source} reads the preset, and throws {@link BadInputException} if it cannot. */
    public ProgramSlot(String name, Supplier<Patch> source) {
        this.name = name;
        this.source = source;
        key = Names.normal(name);
    }

    public static ProgramSlot of(Patch patch) {
        return new ProgramSlot(patch.name(), () -> patch);
    }

    public String name() {
        return name;
    }

    /** The name in the form in which names are compared. */
    public String key() {
        return key;
    }

    /** The preset, if it has been prepared for this engine. */
    public @Nullable Program preparedFor(Engine engine) {
        Program ready = program;
        return ready != null && ready.engine() == engine ? ready : null;
    }

    /**
     * Reads and prepares the preset, unless that has been done. It may wait for the disk.
     *
     * @throws BadInputException if it cannot be read, or does not fit
     */
    public Program prepare(Engine engine) {
        markUsed();
        Program ready = preparedFor(engine);
        while (ready == null) {
            Supplier<Patch> reading = source;
            offer(reading, Program.prepare(reading.get(), engine));
            ready = preparedFor(engine);
        }
        return ready;
    }

    /** Drops the result if the preset was replaced while it was being read. */
    private synchronized void offer(Supplier<Patch> readFrom, Program prepared) {
        if (source == readFrom) {
            program = prepared;
            unusable = false;
        }
    }

    /** Gives the slot new contents, which may be prepared already. */
    public synchronized void replace(Supplier<Patch> newSource, @Nullable Program prepared) {
        source = newSource;
        program = prepared;
        unusable = false;
        markUsed();
    }

    /** Frees the prepared form. It is prepared again when it is next needed. */
    public void evict() {
        program = null;
    }

    /** A slot that could not be prepared is passed over, so that nothing waits for it. */
    public void setUnusable(boolean failed) {
        unusable = failed;
    }

    public boolean isUnusable() {
        return unusable;
    }

    void markUsed() {
        usedNanos = System.nanoTime();
    }

    /** When it was last loaded or prepared, on the clock of {@link System#nanoTime}. */
    public long usedNanos() {
        return usedNanos;
    }

    /** Its place in a list, or else that of its first namesake; -1 if there is neither. */
    public int indexIn(@Nullable ProgramSlot[] list) {
        for (int i = 0; i < list.length; i++) {
            if (list[i] == this) {
                return i;
            }
        }
        for (int i = 0; i < list.length; i++) {
            ProgramSlot other = list[i];
            if (other != null && other.key.equals(key)) {
                return i;
            }
        }
        return -1;
    }
}
