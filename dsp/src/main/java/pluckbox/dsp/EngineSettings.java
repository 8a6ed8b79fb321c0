package pluckbox.dsp;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.playing.KeyPitches;

/** What is fixed for the life of an engine. Immutable. */
public final class EngineSettings {
    public static final int MIN_RATE_HZ = 22_050;
    public static final int MAX_RATE_HZ = 96_000;
    public static final int MAX_VOICES = 256;

    private final int rateHz;
    private final int voices;
    private final long memoryBytes;
    private final boolean reference;
    private final boolean input;
    private final KeyPitches keys;
    private final @Nullable Lanes lanes;

    private EngineSettings(
            int rateHz,
            int voices,
            long memoryBytes,
            boolean reference,
            boolean input,
            KeyPitches keys,
            @Nullable Lanes lanes) {
        this.lanes = lanes;
        Arguments.requireWithin("rate", rateHz, MIN_RATE_HZ, MAX_RATE_HZ);
        Arguments.requireWithin("voices", voices, 1, MAX_VOICES);
        this.rateHz = rateHz;
        this.voices = voices;
        this.memoryBytes = memoryBytes;
        this.reference = reference;
        this.input = input;
        this.keys = keys;
    }

    /** Fixed point at 48 kHz with 32 voices and no memory budget. */
    public static EngineSettings defaults() {
        return new EngineSettings(48_000, 32, Long.MAX_VALUE, false, false, KeyPitches.EQUAL, null);
    }

    public EngineSettings withRate(int hz) {
        return new EngineSettings(hz, voices, memoryBytes, reference, input, keys, lanes);
    }

    /** The most voices; a memory budget may leave fewer. */
    public EngineSettings withVoices(int count) {
        return new EngineSettings(rateHz, count, memoryBytes, reference, input, keys, lanes);
    }

    /** A hard budget for delay lines, tables and filter state; {@link Long#MAX_VALUE} for none. */
    public EngineSettings withMemory(long bytes) {
        return new EngineSettings(rateHz, voices, bytes, reference, input, keys, lanes);
    }

    /** Selects the double-precision twin, which plays the same voices from the same tables and coefficients. */
    public EngineSettings withReference(boolean useReference) {
        return new EngineSettings(rateHz, voices, memoryBytes, useReference, input, keys, lanes);
    }

    /** Builds what the audio input needs, which a memory budget then has to hold. */
    public EngineSettings withInput(boolean hasInput) {
        return new EngineSettings(rateHz, voices, memoryBytes, reference, hasInput, keys, lanes);
    }

    public boolean hasInput() {
        return input;
    }

    public EngineSettings withKeys(KeyPitches newKeys) {
        return new EngineSettings(rateHz, voices, memoryBytes, reference, input, newKeys, lanes);
    }

    /** The kernel for the string loops, or none for the scalar one. It changes no bit of the sound. */
    public EngineSettings withLanes(@Nullable Lanes newLanes) {
        return new EngineSettings(rateHz, voices, memoryBytes, reference, input, keys, newLanes);
    }

    public @Nullable Lanes lanes() {
        return lanes;
    }

    public KeyPitches keys() {
        return keys;
    }

    public int rateHz() {
        return rateHz;
    }

    public int voices() {
        return voices;
    }

    public long memoryBytes() {
        return memoryBytes;
    }

    public boolean isReference() {
        return reference;
    }
}
