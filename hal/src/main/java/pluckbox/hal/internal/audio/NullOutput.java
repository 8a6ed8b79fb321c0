package pluckbox.hal.internal.audio;

import pluckbox.hal.AudioOutput;

/** Throws the sound away as fast as it is fed. */
public final class NullOutput implements AudioOutput {
    @Override
    public String name() {
        return "null";
    }

    @Override
    public int bits() {
        return 32;
    }

    @Override
    public void write(int[] stereo, int frames) {
        // Nothing keeps it.
    }

    @Override
    public long underruns() {
        return 0;
    }

    @Override
    public void close() {
        // Nothing was opened.
    }
}
