package pluckbox.dsp.internal.signal;

/** A part of a signal path that runs string loops, which it knows by number. */
public interface StringPath {
    /** Puts a string at rest, and runs it from now on. */
    void startString(int string);

    void stopString(int string);
}
