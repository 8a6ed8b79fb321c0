package pluckbox.dsp.internal.border;

/** Runs the {@link Dispersion} of four strings at once, for one whole tick, and gives the same bits as it does. */
public interface Lanes {
    int COUNT = 4;

    /** Both arrays are interleaved: item i of lane l is at {@code COUNT * i + l}. The samples are filtered in place. */
    void disperse(int[] figures, int[] samples);
}
