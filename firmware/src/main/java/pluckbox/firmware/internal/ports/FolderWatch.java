package pluckbox.firmware.internal.ports;

import java.io.File;
import java.nio.file.Path;

/** Tells whether a file has come into a folder or left it, without making garbage. */
final class FolderWatch {
    private final File folder;
    private long seenMillis = -1;
    private boolean changedLastTime;

    FolderWatch(Path folder) {
        this.folder = folder.toFile();
    }

    /** A change counts twice, since a second one within the same millisecond leaves the folder's time as it was. */
    boolean hasChanged() {
        long millis = folder.lastModified();
        boolean changed = millis != seenMillis;
        boolean result = changed || changedLastTime;
        seenMillis = millis;
        changedLastTime = changed;
        return result;
    }
}
