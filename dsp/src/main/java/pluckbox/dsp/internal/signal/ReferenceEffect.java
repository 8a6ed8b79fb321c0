package pluckbox.dsp.internal.signal;

/** An effect's twin, which does the same from the same coefficients in double precision. */
public interface ReferenceEffect extends OutputEffect {
    /** Like {@link #next}, with full scale at 1. */
    double nextExact(double sample, int side, int phase);
}
