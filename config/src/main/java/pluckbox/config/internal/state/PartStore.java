package pluckbox.config.internal.state;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.dsp.Patch;

/** The folder of bodies and tones that stored sounds share. Unused ones are removed by mark and sweep. */
final class PartStore {
    final Path folder;

    private final Path stateFolder;
    private final StateFiles files;
    private boolean mayHoldUnused = true;

    PartStore(Path stateFolder, StateFiles files) {
        this.stateFolder = stateFolder;
        this.files = files;
        folder = stateFolder.resolve(Parts.FOLDER);
    }

    /** Stores a patch's parts, and returns the text of its sound for a file from which {@code pathToFolder} leads to the state folder. */
    String store(Patch patch, String pathToFolder) throws IOException {
        Parts parts = new Parts(patch, pathToFolder);
        for (Map.Entry<String, byte[]> part : parts.files.entrySet()) {
            files.write(stateFolder.resolve(part.getKey()), part.getValue());
        }
        return PresetFile.soundText(patch, parts.references, true);
    }

    /** Notes that a file is about to be removed, or to be replaced by {@code newText}. */
    void release(Path file, String newText) throws IOException {
        mayHoldUnused |= !PartReferences.storedIn(file).stream().allMatch(newText::contains);
    }

    /** Notes that parts may have been stored for a file that was then not written. */
    void releaseUnknown() {
        mayHoldUnused = true;
    }

    /** Removes the parts that no file in these folders names. If any file cannot be read, it removes none. */
    void removeUnused(List<Path> userFolders) throws IOException {
        if (!mayHoldUnused) {
            return;
        }
        mayHoldUnused = false;
        Set<String> unused = new HashSet<>(StateFiles.names(folder));
        unused.removeIf(PartReferences.STORED.asMatchPredicate().negate());
        for (Path users : userFolders) {
            for (Path file : StateFiles.list(users)) {
                if (unused.isEmpty()) {
                    return;
                }
                unused.removeAll(PartReferences.storedIn(file));
            }
        }
        for (String name : unused) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }
}
