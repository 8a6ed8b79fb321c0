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

    void run(int[] samplesQ26, int frames) {
        int[] line = lineQ26;
        long gain = gainQ30;
        int at = index;
        for (int i = 0; i < frames; i++) {
            long delayed = line[at];
            int fed = saturate(samplesQ26[i] - round(gain * delayed, COEFFICIENT_BITS));
            line[at] = fed;
            samplesQ26[i] = saturate(delayed + round(gain * fed, COEFFICIENT_BITS));
            at = at + 1 == line.length ? 0 : at + 1;
        }
        index = at;
    }
}
