package pluckbox.firmware.internal.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.firmware.internal.midi.Program;
import pluckbox.firmware.internal.midi.ProgramSlot;
import pluckbox.firmware.internal.midi.Programs;

/**
 * Prepares presets off the audio thread: at once the one that a program change is waiting for, and when idle the first
 * of the list. A bounded number stay prepared, and the least recently used is evicted.
 */
final class PresetLoader {
    /** Beside the factory presets and listed files, which always stay prepared. */
    static final int MAX_PREPARED = 32;

    private final Programs programs;
    private final Consumer<ProgramSlot> onFailure;
    private volatile Set<ProgramSlot> pinned = Set.of();
    private volatile boolean prefetching;

    /** {@code onFailure} must make the slot prepared, unusable or replaced. */
    PresetLoader(Programs programs, Consumer<ProgramSlot> onFailure) {
        this.programs = programs;
        this.onFailure = onFailure;
    }

    /** Tells it that the list or the engine has changed. */
    void restart(List<ProgramSlot> alwaysPrepared) {
        pinned = Set.copyOf(alwaysPrepared);
        prefetching = true;
    }

    /** Prepares at most one preset, so that a wanted one never waits for many. With nothing to do it makes no garbage. */
    void run() {
        ProgramSlot slot = programs.takeWanted();
        if (slot == null && prefetching) {
            prefetching = false;
            slot = nextToPrefetch();
            if (slot != null) {
                prefetching = true;
            }
        }
        if (slot != null) {
            try {
                prepare(slot);
            } catch (BadInputException e) {
                onFailure.accept(slot);
            }
        }
    }

    /** From any thread. */
    Program prepare(ProgramSlot slot) {
        Program program = slot.prepare(programs.engine());
        evictSurplus();
        return program;
    }

    private @Nullable ProgramSlot nextToPrefetch() {
        boolean room = evictable().size() < MAX_PREPARED;
        for (ProgramSlot slot : programs.list()) {
            if (slot != null && !isPrepared(slot) && !slot.isUnusable() && (room || pinned.contains(slot))) {
                return slot;
            }
        }
        return null;
    }

    private boolean isPrepared(ProgramSlot slot) {
        return slot.preparedFor(programs.engine()) != null;
    }

    private List<ProgramSlot> evictable() {
        List<ProgramSlot> slots = new ArrayList<>();
        for (ProgramSlot slot : programs.list()) {
            if (slot != null && isPrepared(slot) && !pinned.contains(slot)) {
                slots.add(slot);
            }
        }
        return slots;
    }

    synchronized void evictSurplus() {
        List<ProgramSlot> slots = evictable();
        while (slots.size() > MAX_PREPARED) {
            ProgramSlot oldest = Collections.min(slots, Comparator.comparingLong(ProgramSlot::usedNanos));
            slots.remove(oldest);
            oldest.evict();
        }
    }
}
