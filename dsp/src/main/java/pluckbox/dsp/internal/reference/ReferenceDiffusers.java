package pluckbox.dsp.internal.reference;

import java.util.Arrays;
import java.util.List;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Some {@link Diffuser}s in series, a sample at a time. */
final class ReferenceDiffusers {
    private final double[] gains;
    private final double[][] lines;
    private long frame;

    ReferenceDiffusers(List<Diffuser> diffusers, int rateHz) {
        gains = diffusers.stream()
                .mapToDouble(one -> Formats.real(Formats.q30(one.gain()), Formats.COEFFICIENT_BITS))
                .toArray();
        lines = diffusers.stream().map(one -> new double[one.frames(rateHz)]).toArray(double[][]::new);
    }

    void clear() {
        for (double[] line : lines) {
            Arrays.fill(line, 0);
        }
    }

    double next(double input, double limit) {
        double sample = input;
        for (int i = 0; i < lines.length; i++) {
            int at = (int) (frame % lines[i].length);
            double delayed = lines[i][at];
            lines[i][at] = RealTimeMath.clamp(sample - gains[i] * delayed, -limit, limit);
            sample = RealTimeMath.clamp(delayed + gains[i] * lines[i][at], -limit, limit);
        }
        frame++;
        return sample;
    }
}
