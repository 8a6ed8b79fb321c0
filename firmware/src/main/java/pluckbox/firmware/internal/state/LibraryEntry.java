package pluckbox.firmware.internal.state;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.state.SavedPresets;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.midi.Program;
import pluckbox.firmware.internal.midi.ProgramSlot;

/** A slot of the list, and where its preset comes from: the saved file if there is one, and else the original. */
final class LibraryEntry {
    final ProgramSlot slot;

    private final SavedPresets saved;
    private final String name;
    private @Nullable Patch original;
    private @Nullable String file;

    /** The loader's thread writes these two. The stamp is null if the preset names files that may have been edited. */
    private volatile boolean wasRead;

    private volatile @Nullable Object stamp;

    LibraryEntry(SavedPresets saved, String name, @Nullable Patch original, @Nullable String file) {
        this.saved = saved;
        this.name = name;
        this.original = original;
        this.file = file;
        slot = new ProgramSlot(name, reader(saved, name, original, file));
    }

    private Supplier<Patch> reader(SavedPresets from, String as, @Nullable Patch fixed, @Nullable String fileName) {
        if (fileName == null) {
            return () -> Objects.requireNonNull(fixed);
        }
        return () -> {
            wasRead = true;
            stamp = from.isSelfContained(fileName) ? from.stamp(fileName).orElse(null) : null;
            return from.read(fileName).withName(as);
        };
    }

    /** Whether a factory preset or a listed file has this name. */
    boolean hasOriginal() {
        return original != null;
    }

    @SuppressWarnings("ReferenceEquality") // A factory preset is read once, and a listed file anew on each reload.
    void setSources(@Nullable Patch newOriginal, @Nullable String newFile) {
        boolean changed = !Objects.equals(file, newFile) || (newFile == null && original != newOriginal);
        original = newOriginal;
        file = newFile;
        if (changed) {
            invalidate(null);
        }
    }

    /** Drops the prepared preset, or replaces it by the one that has just been saved. */
    void invalidate(@Nullable Program prepared) {
        wasRead = prepared != null;
        stamp = prepared == null || file == null ? null : saved.stamp(file).orElse(null);
        slot.replace(reader(saved, name, original, file), prepared);
    }

    /** Drops the prepared preset if its file may have been edited, and gives one that had failed another try. */
    void invalidateIfStale() {
        boolean edited =
                file != null && wasRead && (stamp == null || !saved.stamp(file).equals(Optional.of(stamp)));
        if (edited || slot.isUnusable()) {
            invalidate(null);
        }
    }
}
