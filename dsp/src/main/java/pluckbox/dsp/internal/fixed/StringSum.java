package pluckbox.dsp.internal.fixed;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** Where strings add their output for one tick, indexed by the frames since its start. */
final class StringSum {
    /** A line's 25 bits and a gain's 22; 512 strings at their limit and the highest gain stay below 2^61. */
    static final int BITS = 47;

    final long[] samplesQ47 = new long[Ramp.TICK_FRAMES];

    /** The bits above the true level. It is never more than a sounding string's. */
    int boostBits;

    /** The bits that a string's output gain must drop, so that its product with a sample is in the sum's format. */
    int gainShift(StringCoefficients string) {
        return Formats.GAIN_BITS + Formats.LINE_BITS - BITS + string.boostBits - boostBits;
    }

    void add(int frame, int sampleQ26) {
        samplesQ47[frame] += (long) sampleQ26 << (BITS - Formats.SAMPLE_BITS);
    }

    /** Leaves zero behind. */
    long takeQ26(int frame) {
        long sample = Formats.round(samplesQ47[frame], BITS - Formats.SAMPLE_BITS);
        samplesQ47[frame] = 0;
        return sample;
    }
}
