package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.OUTPUT_BITS;
import static pluckbox.dsp.internal.math.Formats.round;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.OutputCoefficients;

/**
 * A stereo limiter without delay. A peak follower, smoothed, turns the gain down until peaks sit at the knee. What
 * gets past it in the first millisecond is rounded by knee + room * over / (room + over), which has no corner.
 *
 * <p>Its input is Q31 in 64 bits, below 2^40: mid, side and input reach 90, and the volume adds 12 dB.
 */
final class Limiter {
    private static final long KNEE_Q31 = (long) (OutputCoefficients.LIMITER_KNEE * (1L << OUTPUT_BITS));
    private static final long ROOM_Q31 = (long) (OutputCoefficients.LIMITER_CEILING * (1L << OUTPUT_BITS)) - KNEE_Q31;

    /** How far the peak, and its smoothed form, lie above the knee. */
    private long overQ31;

    private long smoothOverQ31;

    void clear() {
        overQ31 = 0;
        smoothOverQ31 = 0;
    }

    void write(long leftQ31, long rightQ31, OutputCoefficients output, int[] stereo, int frame) {
        long peak = KNEE_Q31 + overQ31;
        long fallen = peak - round(peak * output.limiterReleaseQ30, COEFFICIENT_BITS);
        overQ31 = Math.max(0, Math.max(fallen, Math.max(Math.abs(leftQ31), Math.abs(rightQ31))) - KNEE_Q31);
        if (overQ31 == 0 && smoothOverQ31 == 0) {
            stereo[2 * frame] = (int) leftQ31;
            stereo[2 * frame + 1] = (int) rightQ31;
            return;
        }

        // Rounded down, so that it returns to exactly zero.
        smoothOverQ31 += ((overQ31 - smoothOverQ31) * output.limiterAttackQ22) >> OutputCoefficients.ATTACK_BITS;
        // Three bits of the input are dropped to keep its product with the gain below 2^63.
        long gainQ26 = (KNEE_Q31 << Formats.SAMPLE_BITS) / (KNEE_Q31 + smoothOverQ31);
        stereo[2 * frame] = soften(round((leftQ31 >> 3) * gainQ26, Formats.SAMPLE_BITS - 3));
        stereo[2 * frame + 1] = soften(round((rightQ31 >> 3) * gainQ26, Formats.SAMPLE_BITS - 3));
    }

    private static int soften(long sampleQ31) {
        long over = Math.abs(sampleQ31) - KNEE_Q31;
        if (over <= 0) {
            return (int) sampleQ31;
        }
        return Long.signum(sampleQ31) * (int) (KNEE_Q31 + ROOM_Q31 - ROOM_Q31 * ROOM_Q31 / (ROOM_Q31 + over));
    }
}
