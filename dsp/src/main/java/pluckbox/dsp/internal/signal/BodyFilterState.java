package pluckbox.dsp.internal.signal;

/**
 * The state for one patch's {@link BodyFilterCoefficients}. It is made with the prepared patch, off the audio thread, and
 * only the path that made it runs it.
 */
public interface BodyFilterState {
    BodyFilterCoefficients coefficients();

    void clear();
}
