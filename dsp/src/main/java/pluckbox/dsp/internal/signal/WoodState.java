package pluckbox.dsp.internal.signal;

/** The delay lines and filter state for {@link WoodCoefficients}. Only the path that made it runs it. */
public interface WoodState {
    WoodCoefficients coefficients();

    void clear();
}
