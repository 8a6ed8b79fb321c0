package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.DELAY_BITS;
import static pluckbox.dsp.internal.math.Formats.LINE_BITS;
import static pluckbox.dsp.internal.math.Formats.LOOP_BITS;
import static pluckbox.dsp.internal.math.Formats.round;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * A waveguide string as a single delay loop, after Jaffe and Smith: out = in + lowpass(allpass(gain dispersion(delay(out)))).
 *
 * <p>The last two filters run ten bits below the samples, so each is one product and needs no rounding. What the delay
 * line drops is carried into the next sample, which moves the round-off up to where the string forgets it fastest,
 * and leaves no dead band in which a quiet note would stop decaying.
 *
 * <p>The line is no ring. It is written from left to right, and its last period is copied back to the start now and
 * then; so no index wraps, and a high note touches little memory.
 */
final class StringLoop {
    private static final int LIMIT_Q25 = Formats.STRING_LIMIT << LINE_BITS;
    private static final int FRACTION_BITS = 26;
    private static final int GUARD_BITS = 10;
    private static final int GAIN_SHIFT = COEFFICIENT_BITS - GUARD_BITS;
    private static final long GUARD_MASK = (1L << GUARD_BITS) - 1;

    /** The interpolator reads this far behind the whole delay, and one sample ahead of it. */
    private static final int REACH = 2;

    /** A line is copied back once it has run this far past its period. */
    private static final int RUN_SAMPLES = 320;

    final Dispersion dispersion = new Dispersion();
    private final int[] memoryQ25;

    /** The samples in the line. */
    private int written;

    /** The tuning allpass's last input and output, and the lowpass's last output. */
    private long inputQ35;

    private long tunedQ35;
    private long dampedQ35;
    private int carry;
    private int readCarry;

    StringLoop(int[] memoryQ25) {
        this.memoryQ25 = memoryQ25;
    }

    void clear(StringCoefficients string) {
        written = wholeDelay(string, 0) + REACH;
        Arrays.fill(memoryQ25, string.lineStart, string.lineStart + written, 0);
        dispersion.start(string.dispersionQ15);
        inputQ35 = 0;
        tunedQ35 = 0;
        dampedQ35 = 0;
        carry = 0;
        readCarry = 0;
    }

    void shiftDown(StringCoefficients string, int bits) {
        for (int i = string.lineStart; i < string.lineStart + written; i++) {
            memoryQ25[i] = (int) round(memoryQ25[i], bits);
        }
        dispersion.shiftDown(bits);
        inputQ35 >>= bits;
        tunedQ35 >>= bits;
        dampedQ35 >>= bits;
    }

    private static int wholeDelay(StringCoefficients string, int phase) {
        return (int) (string.delayQ32.at(phase) >> DELAY_BITS);
    }

    /** Feeds the string, if there is anything to feed it, and adds its output to the sum. */
    void run(int @Nullable [] driveQ25, StringCoefficients string, StringSum sum, int phase, int frames) {
        boolean whole = string.hasWholeDelay();
        for (int from = 0; from < frames; ) {
            int count = makeRoom(string, phase + from, frames - from);
            int[] source = memoryQ25;
            int first = string.lineStart + written - wholeDelay(string, 0);
            if (!whole || string.dispersionQ15 != 0) {
                count = Math.min(count, readable(string));
                if (!whole) {
                    interpolate(string, phase + from, sum.scratchQ25, 0, 1, count);
                }
                if (string.dispersionQ15 != 0) {
                    dispersion.run(whole ? memoryQ25 : sum.scratchQ25, whole ? first : 0, sum.scratchQ25, count);
                }
                source = sum.scratchQ25;
                first = 0;
            }
            if (driveQ25 == null && count == frames && string.hasStillGains()) {
                ring(source, first, 1, string, sum, phase, frames);
            } else {
                filter(source, first, 1, driveQ25, string, sum, phase, from, from + count);
            }
            from += count;
        }
    }

    /** Returns how many of the frames fit. The read point never turns back, so nothing older is needed again. */
    private int makeRoom(StringCoefficients string, int phase, int frames) {
        int kept = wholeDelay(string, phase) + REACH;
        if (written + frames > Math.min(string.lineLength, kept + Math.max(kept, RUN_SAMPLES))) {
            System.arraycopy(memoryQ25, string.lineStart + written - kept, memoryQ25, string.lineStart, kept);
            written = kept;
        }
        return Math.min(frames, string.lineLength - written);
    }

    /** How many frames can be read before the first of them must have been written back. */
    private static int readable(StringCoefficients string) {
        return Math.max(1, Math.min(wholeDelay(string, 0), wholeDelay(string, Ramp.TICK_FRAMES)) - 1);
    }

    /** Whether a whole tick can go through {@link #read} and then {@link #close}. */
    boolean readiesWholeTick(StringCoefficients string) {
        return readable(string) >= Ramp.TICK_FRAMES && makeRoom(string, 0, Ramp.TICK_FRAMES) == Ramp.TICK_FRAMES;
    }

    void read(StringCoefficients string, int[] lanesQ25, int lane) {
        if (!string.hasWholeDelay()) {
            interpolate(string, 0, lanesQ25, lane, Lanes.COUNT, Ramp.TICK_FRAMES);
            return;
        }
        int first = string.lineStart + written - wholeDelay(string, 0);
        for (int i = 0; i < Ramp.TICK_FRAMES; i++) {
            lanesQ25[lane + Lanes.COUNT * i] = memoryQ25[first + i];
        }
    }

    void close(int[] lanesQ25, int lane, StringCoefficients string, StringSum sum) {
        if (string.hasStillGains()) {
            ring(lanesQ25, lane, Lanes.COUNT, string, sum, 0, Ramp.TICK_FRAMES);
        } else {
            filter(lanesQ25, lane, Lanes.COUNT, null, string, sum, 0, 0, Ramp.TICK_FRAMES);
        }
    }

    /** Third-order Lagrange interpolation, as a polynomial in the fraction; the terms are six times their size. */
    private void interpolate(StringCoefficients string, int phase, int[] outputQ25, int first, int stride, int frames) {
        int write = string.lineStart + written;
        long delayQ32 = string.delayQ32.at(phase);
        long step = string.delayQ32.step();
        long dropped = readCarry;
        for (int i = 0; i < frames; i++, delayQ32 += step) {
            int index = write + i - (int) (delayQ32 >> DELAY_BITS);
            long fraction = (delayQ32 & 0xFFFF_FFFFL) >> (DELAY_BITS - FRACTION_BITS);
            long newer = memoryQ25[index + 1];
            long at = memoryQ25[index];
            long older = memoryQ25[index - 1];
            long oldest = memoryQ25[index - 2];
            long cubic = oldest - newer + 3 * (at - older);
            long square = 3 * (newer + older) - 6 * at;
            long linear = 6 * older - 3 * at - 2 * newer - oldest;
            long sum = square + round(cubic * fraction, FRACTION_BITS);
            sum = linear + round(sum * fraction, FRACTION_BITS);
            dropped = sum * fraction / 6 + (dropped & ((1L << FRACTION_BITS) - 1));
            outputQ25[first + stride * i] = (int) (at + (dropped >> FRACTION_BITS));
        }
        readCarry = (int) dropped;
    }

    /** The allpass (a + 1/z) / (1 + a/z); with its input in place of its last input, the lowpass (1 + a) / (1 + a/z). */
    private static long stage(long coefficientQ20, long input, long lastInput, long lastOutput) {
        return lastInput + ((coefficientQ20 * (input - lastOutput)) >> LOOP_BITS);
    }

    /** The rest of the loop, from the gain to the line. The source may be the line itself. */
    private void filter(
            int[] source,
            int first,
            int stride,
            int @Nullable [] driveQ25,
            StringCoefficients string,
            StringSum sum,
            int phase,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            long input = (source[first + stride * (i - from)] * string.lossGainQ30.at(phase + i)) >> GAIN_SHIFT;
            tunedQ35 = stage(string.allpassQ20.at(phase + i), input, inputQ35, tunedQ35);
            inputQ35 = input;
            dampedQ35 = stage(-string.lossPoleQ20.at(phase + i), tunedQ35, tunedQ35, dampedQ35);
            long whole = dampedQ35 + carry;
            carry = (int) (whole & GUARD_MASK);
            int output = Formats.clamp((whole >> GUARD_BITS) + (driveQ25 == null ? 0 : driveQ25[i]), LIMIT_Q25);
            memoryQ25[string.lineStart + written++] = output;
            sum.samplesQ47[i] += output * sum.gain(string, phase + i);
        }
    }

    /** {@link #filter}, to the bit, for a string that is neither fed nor being damped. This is where the time goes. */
    private void ring(
            int[] source, int first, int stride, StringCoefficients string, StringSum sum, int phase, int frames) {
        int[] memory = memoryQ25;
        int write = string.lineStart + written;
        long gain = string.lossGainQ30.at(0);
        long pole = -string.lossPoleQ20.at(0);
        long allpass = string.allpassQ20.at(phase);
        long allpassStep = string.allpassQ20.step();
        long outputGain = sum.gain(string, 0);
        long[] samples = sum.samplesQ47;
        long lastInput = inputQ35;
        long tuned = tunedQ35;
        long damped = dampedQ35;
        long whole = carry;
        for (int i = 0, read = first; i < frames; i++, read += stride, allpass += allpassStep) {
            long input = (source[read] * gain) >> GAIN_SHIFT;
            tuned = stage(allpass, input, lastInput, tuned);
            lastInput = input;
            damped = stage(pole, tuned, tuned, damped);
            whole = damped + (whole & GUARD_MASK);
            int output = Formats.clamp(whole >> GUARD_BITS, LIMIT_Q25);
            memory[write + i] = output;
            samples[i] += output * outputGain;
        }
        inputQ35 = lastInput;
        tunedQ35 = tuned;
        dampedQ35 = damped;
        carry = (int) (whole & GUARD_MASK);
        written += frames;
    }
}
