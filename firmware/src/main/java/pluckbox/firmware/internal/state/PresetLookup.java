package pluckbox.firmware.internal.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.factory.Factory;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.config.internal.state.PartReferences;
import pluckbox.config.internal.state.SavedPresets;
import pluckbox.config.internal.text.Names;
import pluckbox.firmware.internal.midi.ProgramSlot;

/** Finds the preset that a client has named. */
final class PresetLookup {
    private PresetLookup() {}

    /**
     * The slot that a sound is saved to: the listed one of that name, or else a provisional one.
     *
     * @throws BadInputException if no preset can have that name
     */
    static ProgramSlot saveTarget(@Nullable ProgramSlot[] list, String name) {
        SavedPresets.requireLegal(name);
        ProgramSlot provisional = new ProgramSlot(name, () -> {
            throw new BadInputException(name + " has not been saved");
        });
        int index = provisional.indexIn(list);
        return index < 0 ? provisional : Objects.requireNonNull(list[index]);
    }

    /**
     * The listed preset of that name, or else an unlisted slot for a factory preset or a file.
     *
     * @throws BadInputException with the nearest name if there is none, or if the file cannot be used
     */
    static ProgramSlot find(@Nullable ProgramSlot[] list, String nameOrFile) {
        String key = Names.normal(nameOrFile);
        List<String> names = new ArrayList<>(Factory.PRESETS.names());
        for (ProgramSlot slot : list) {
            if (slot != null) {
                if (slot.key().equals(key)) {
                    return slot;
                }
                names.add(slot.name());
            }
        }
        Factory.PRESETS
                .file(nameOrFile, Path.of(""))
                .ifPresentOrElse(PartReferences::requireRegularFiles, () -> Names.require("preset", nameOrFile, names));
        return ProgramSlot.of(PresetFile.load(nameOrFile, Path.of("")).patch());
    }
}
