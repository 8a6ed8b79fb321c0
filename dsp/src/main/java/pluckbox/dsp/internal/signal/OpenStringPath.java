package pluckbox.dsp.internal.signal;

/** Strings that are driven by the sum of all the others, and are then added to it. They do not hear each other, so there is no feedback. */
public interface OpenStringPath extends StringPath {
    /** Makes room for a string that takes a share of the sum, and returns its number. Only for the set-up. */
    int newString(StringCoefficients string, Ramp shareQ30);

    /** Called after {@link SignalPath#runStrings}. */
    void run(int phase, int frames);
}
