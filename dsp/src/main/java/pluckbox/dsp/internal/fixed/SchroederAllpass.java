package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.round;
import static pluckbox.dsp.internal.math.Formats.saturate;

import java.util.Arrays;
import java.util.List;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.math.Formats;

/** One {@link Diffuser} in fixed point. */
final class SchroederAllpass {
    private final int gainQ30;
    private final int[] lineQ26;
    private int index;

    private SchroederAllpass(Diffuser diffuser, int rateHz) {
        gainQ30 = Formats.q30(diffuser.gain());
        lineQ26 = new int[diffuser.frames(rateHz)];
    }

    static SchroederAllpass[] chain(List<Diffuser> diffusers, int rateHz) {
        return diffusers.stream().map(one -> new SchroederAllpass(one, rateHz)).toArray(SchroederAllpass[]::new);
    }

    void clear() {
        Arrays.fill(lineQ26, 0);
    }

    void shiftDown(int bits) {
        for (int i = 0; i < lineQ26.length; i++) {
            lineQ26[i] >>= bits;
        }
    }

    /** In stretches that end where the line does, so that the inner loop has no wrap to test for. */
    void run(int[] samplesQ26, int frames) {
        int[] line = lineQ26;
        long gain = gainQ30;
        int done = 0;
        while (done < frames) {
            int end = Math.min(frames, done + line.length - index);
            int offset = index - done;
            for (int i = done; i < end; i++) {
                long delayed = line[offset + i];
                int fed = narrow(samplesQ26[i] - round(gain * delayed, COEFFICIENT_BITS));
                line[offset + i] = fed;
                samplesQ26[i] = narrow(delayed + round(gain * fed, COEFFICIENT_BITS));
            }
            index = offset + end == line.length ? 0 : offset + end;
            done = end;
        }
    }

    /** Saturates, with one comparison where the value fits. */
    static int narrow(long value) {
        return (int) value == value ? (int) value : saturate(value);
    }
}
