package pluckbox.firmware.internal.play;

import java.io.IOException;

/** Something that fills blocks with the engine's sound. */
public interface SoundSource {
    /** Fills at most {@code frames}, and returns how many; fewer means that it has ended. */
    int render(int[] stereo, int frames) throws IOException;
}
