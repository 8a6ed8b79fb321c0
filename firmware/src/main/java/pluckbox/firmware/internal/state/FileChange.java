package pluckbox.firmware.internal.state;

import java.io.IOException;

/** A change to the files of a preset. */
interface FileChange {
    void run() throws IOException;
}
