package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.signal.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.signal.Formats.DELAY_BITS;
import static pluckbox.dsp.internal.signal.Formats.GAIN_BITS;
import static pluckbox.dsp.internal.signal.Formats.SAMPLE_BITS;
import static pluckbox.dsp.internal.signal.Formats.round;

import pluckbox.dsp.internal.signal.Formats;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * A waveguide string as a single delay loop, after Jaffe and Smith: out = in + loss(dispersion(allpass(delay(out)))).
 *
 * <p>Both filters carry the bits that they drop into the next sample. That moves their round-off up to where the
 * string forgets it fastest, and leaves no dead band in which a quiet note would stop decaying.
 */
final class StringLoop {
    private static final int LIMIT_Q26 = Formats.STRING_LIMIT << SAMPLE_BITS;
    private static final long DROPPED_BITS = (1L << COEFFICIENT_BITS) - 1;
    private static final int FRACTION_BITS = 26;

    private final int[] memoryQ26;
    private final Dispersion dispersion = new Dispersion();
    private int writeIndex;
    private int allpassInputQ26;
    private int allpassOutputQ26;
    private int allpassCarry;
    private int lossOutputQ26;
    private int lossCarry;

    StringLoop(int[] memoryQ26) {
        this.memoryQ26 = memoryQ26;
    }

    void clear(StringCoefficients string) {
        for (int i = 0; i < string.lineLength; i++) {
            memoryQ26[string.lineStart + i] = 0;
        }
        dispersion.clear();
        writeIndex = 0;
        allpassInputQ26 = 0;
        allpassOutputQ26 = 0;
        allpassCarry = 0;
        lossOutputQ26 = 0;
        lossCarry = 0;
    }

    void shiftDown(StringCoefficients string, int bits) {
        for (int i = string.lineStart; i < string.lineStart + string.lineLength; i++) {
            memoryQ26[i] = (int) round(memoryQ26[i], bits);
        }
        dispersion.shiftDown(bits);
        allpassInputQ26 >>= bits;
        allpassOutputQ26 >>= bits;
        lossOutputQ26 >>= bits;
    }

    /** Replaces the excitation in {@code samplesQ26} with the string's output, at the boost of the sum. */
    void run(int[] samplesQ26, StringCoefficients string, int sumBoostBits, int phase, int frames) {
        int start = string.lineStart;
        int length = string.lineLength;
        long allpass = string.allpassQ30;
        int outputShift = GAIN_BITS + string.boostBits - sumBoostBits;
        for (int i = 0; i < frames; i++) {
            int delayed = read(start, length, string.delayQ32.at(phase + i));

            long tuned = allpass * ((long) delayed - allpassOutputQ26) + allpassCarry;
            allpassOutputQ26 = (int) ((tuned >> COEFFICIENT_BITS) + allpassInputQ26);
            allpassCarry = (int) (tuned & DROPPED_BITS);
            allpassInputQ26 = delayed;

            int stiffened = string.dispersionQ30 == 0
                    ? allpassOutputQ26
                    : dispersion.next(allpassOutputQ26, string.dispersionQ30);
            long damped = string.lossGainQ30.at(phase + i) * stiffened
                    + string.lossPoleQ30.at(phase + i) * lossOutputQ26
                    + lossCarry;
            lossOutputQ26 = (int) (damped >> COEFFICIENT_BITS);
            lossCarry = (int) (damped & DROPPED_BITS);

            int output = Formats.clamp((long) lossOutputQ26 + samplesQ26[i], LIMIT_Q26);
            memoryQ26[start + writeIndex] = output;
            writeIndex = writeIndex + 1 == length ? 0 : writeIndex + 1;
            samplesQ26[i] = Formats.saturate(round(output * string.outputGainQ28.at(phase + i), outputShift));
        }
    }

    /** Third-order Lagrange interpolation, as a polynomial in the fraction; the terms are six times their size. */
    private int read(int start, int length, long delayQ32) {
        int whole = (int) (delayQ32 >> DELAY_BITS);
        long fraction = (delayQ32 & 0xFFFF_FFFFL) >> (DELAY_BITS - FRACTION_BITS);
        int at = tap(start, length, whole);
        if (fraction == 0) {
            return at;
        }
        long newer = tap(start, length, whole - 1);
        long older = tap(start, length, whole + 1);
        long oldest = tap(start, length, whole + 2);
        long cubic = oldest - newer + 3 * (at - older);
        long square = 3 * (newer + older) - 6L * at;
        long linear = 6 * older - 3L * at - 2 * newer - oldest;
        long sum = square + round(cubic * fraction, FRACTION_BITS);
        sum = linear + round(sum * fraction, FRACTION_BITS);
        return (int) (at + round(sum * fraction / 6, FRACTION_BITS));
    }

    private int tap(int start, int length, int delay) {
        int index = writeIndex - delay;
        return memoryQ26[start + (index < 0 ? index + length : index)];
    }
}
