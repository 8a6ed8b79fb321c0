package pluckbox.dsp.internal.playing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Each key's pitch on the scale of equal-tempered notes, where 69 is the reference A; NaN for a key that is mute. */
public record KeyPitches(double[] pitches) {
    public static final int KEYS = 128;
    public static final KeyPitches EQUAL =
            new KeyPitches(IntStream.range(0, KEYS).asDoubleStream().toArray());

    /** A pitch far out of hearing is brought nearer by whole octaves, as the engine would do with it anyway. */
    public KeyPitches {
        pitches = Arrays.stream(Arrays.copyOf(pitches, KEYS))
                .map(pitch -> pitch > 240 ? 240 + pitch % 12 : pitch < -120 ? -120 + pitch % 12 : pitch)
                .toArray();
    }

    double of(int key) {
        return pitches[key];
    }

    boolean isEqual() {
        for (int key = 0; key < KEYS; key++) {
            if (pitches[key] != key) {
                return false;
            }
        }
        return true;
    }

    /** A table in which no key has a pitch yet, for one owner to {@link #set}. */
    static KeyPitches none() {
        double[] pitches = new double[KEYS];
        Arrays.fill(pitches, Double.NaN);
        return new KeyPitches(pitches);
    }

    void set(int key, double pitch) {
        pitches[key] = pitch;
    }
}
