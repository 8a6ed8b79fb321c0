package pluckbox.dsp.internal.signal;

/**
 * The audio-rate half of the engine. It takes no decisions, so its fixed-point and double-precision forms can be
 * compared sample by sample. {@code phase} is the count of frames since the last control tick, and no run of frames
 * crosses the next.
 */
public interface SignalPath {
    /** Allocates, and may be called from any thread. */
    BodyFilterState newBodyFilter(BodyFilterCoefficients coefficients);

    /** Puts a voice's string at rest. */
    void clearString(int voice, StringCoefficients string);

    /** Called when a ringing voice's {@link StringCoefficients#boostBits} has been lowered by {@code bits}. */
    void lowerBoost(int voice, StringCoefficients string, int bits);

    /** Adds a voice's next frames to the sum of the strings. */
    void addString(int voice, StringCoefficients string, int phase, int frames);

    /** Like {@link #addString}, but for frames that lie {@code ahead} in the future, under the {@link StealFade}. */
    void addFadingString(int voice, StringCoefficients frozen, int ahead, int frames);

    /** Takes the input's next frames, from stereo Q31. The sum must have no boost. */
    void takeInput(InputCoefficients input, int[] stereo, int firstFrame, int phase, int frames);

    /** Like {@link #addString}, for a string that is not plucked but takes some of the input. */
    void addDrivenString(int voice, StringCoefficients string, Ramp driveQ30, int phase, int frames);

    /** Forgets the input's past. */
    void clearInput();

    /** Takes the sum through the DC blocker, the body filter, the resonators, the effects and the limiter, to stereo Q31. */
    void finish(OutputCoefficients output, int phase, int[] stereo, int firstFrame, int frames);

    /**
     * Runs the sum and all after it this many bits above the true level, like {@link StringCoefficients#boostBits}. The
     * count may only be raised at rest.
     */
    void setOutputBoost(OutputCoefficients output, int bits);

    /** Puts all that follows the sum at rest. */
    void clearOutput();
}
