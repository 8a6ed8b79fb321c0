package pluckbox.firmware.internal.midi;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;

/** A save for which a client waits. The thread that writes the preset reports the outcome here. */
public final class SaveRequest {
    private final @Nullable ProgramSlot target;
    private volatile @Nullable Exception failure;
    private volatile boolean finished;

    /** With no target, the sound is saved under the name that it has. */
    public SaveRequest(@Nullable ProgramSlot target) {
        this.target = target;
    }

    /** The slot whose name the sound takes at the moment when it is copied. */
    public @Nullable ProgramSlot target() {
        return target;
    }

    public void finish(@Nullable Exception cause) {
        failure = cause;
        finished = true;
    }

    /** Throws what made the save fail, if anything did. */
    public void check() throws IOException {
        Exception cause = failure;
        if (cause instanceof BadInputException bad) {
            throw bad;
        }
        if (cause != null || !finished) {
            throw new IOException(cause == null ? "the daemon is stopping" : cause.getMessage(), cause);
        }
    }
}
