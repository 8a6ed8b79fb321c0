package pluckbox.dsp.internal.signal;

/**
 * The audio-rate half of the engine. It takes no decisions, so its fixed-point and double-precision forms can be
 * compared sample by sample. {@code phase} is the count of frames since the last control tick, and no run of frames
 * crosses the next.
 */
public interface SignalPath extends StringPath {
    /** Allocates, and may be called from any thread. */
    BodyFilterState newBodyFilter(BodyFilterCoefficients coefficients);

    /** Allocates. */
    WoodState newWood(WoodCoefficients coefficients);

    /** Makes room for a string, and returns the number by which the other methods know it. Only for the set-up. */
    int newString(StringCoefficients string);

    /** Gives the path open strings, with delay memory of their own. Only for the set-up, and only once. */
    OpenStringPath addOpenStrings(int count, int delaySamples);

    /** Called when a ringing string's {@link StringCoefficients#boostBits} has been lowered by {@code bits}. */
    void lowerBoost(int string, int bits);

    /** Works out the next frames of a string's pluck, which {@link #drive} then gives to it, or to more than one string. */
    void excite(int string, int frames);

    /** Like {@link #excite}, for a share of the input in place of a pluck. */
    void exciteByInput(Ramp shareQ30, int phase, int frames);

    /** Gives a string the last excitation, for its next run. */
    void drive(int string, int phase, int frames);

    /** Adds the next frames of every string that has been started to the sum. */
    void runStrings(int phase, int frames);

    /** Runs one frozen string by itself, and adds it to the frames that lie {@code ahead} in the future, under the {@link StealFade}. */
    void runFadingString(int string, int ahead, int frames);

    /** Takes the input's next frames, from stereo Q31. The sum must have no boost. */
    void takeInput(InputCoefficients input, int[] stereo, int firstFrame, int phase, int frames);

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
