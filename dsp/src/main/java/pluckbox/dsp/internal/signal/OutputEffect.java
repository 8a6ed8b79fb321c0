package pluckbox.dsp.internal.signal;

/** A stereo effect between the body and the volume. All its methods run on the audio thread. */
public interface OutputEffect {
    /** The fraction bits of the samples that it takes and gives. */
    int SAMPLE_BITS = 40;

    /** It must hold its output within this, which is what the limiter has room for. */
    int LIMIT = 64;

    /** Called when sound begins after silence: clears its state, and takes the parameters at once. */
    void jump();

    /** Called on each control tick, in silence too, so that a sweep can keep time. */
    void tick(boolean heard);

    /** While it is off it is skipped, so it must fade itself in and out. */
    boolean isOn();

    /** A low estimate of how fast it rings out, in nepers a second. The output is not put to rest before it has. */
    double decayRate();

    /** The next sample of the left (0) or right (1) side, {@code phase} frames after the last tick. */
    long next(long sampleQ40, int side, int phase);
}
