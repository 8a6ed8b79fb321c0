package pluckbox.hal.internal.decode;

import java.io.IOException;
import java.nio.file.Path;

/** Decoded sound could not be stored. This is a failure of the machine, and no fault of the input. */
public final class TemporaryFileException extends IOException {
    private static final long serialVersionUID = 1;

    TemporaryFileException(Path path, String cause) {
        super(path + " could not be written: " + cause + "; make room there, or set TMPDIR to another folder");
    }
}
