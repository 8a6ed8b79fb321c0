package pluckbox.dsp.internal.reference;

import java.util.Arrays;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.signal.InputCoefficients;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.Ramp;

/** The input's gain, and its way through the tone or through the body's table. */
final class ReferenceInput {
    final double[] dry = new double[Ramp.TICK_FRAMES];
    final double[] wet = new double[Ramp.TICK_FRAMES];

    private final double[] ring = new double[InputPatch.MOST_TAPS];
    private int newest;

    void clear() {
        Arrays.fill(ring, 0);
    }

    void take(InputCoefficients input, InputPatch patch, int[] stereo, int firstFrame, int phase, int frames) {
        for (int i = 0; i < frames; i++) {
            double mean = ((double) stereo[2 * (firstFrame + i)] + stereo[2 * (firstFrame + i) + 1]) / 0x1p32;
            double x = mean * Formats.real(input.gainQ28.at(phase + i), Formats.GAIN_BITS);
            newest = (newest + 1) % ring.length;
            ring[newest] = RealTimeMath.clamp(x, -InputCoefficients.LIMIT, InputCoefficients.LIMIT);
            double morph = patch.morphTapsQ28().length == 0 ? 0 : input.morphQ30.realAt(phase + i);
            double shaped = input.mode == InputMode.EFFECT
                    ? ((ReferenceBodyFilter) patch.tone()).next(ring[newest], Formats.SAMPLE_LIMIT)
                    : (1 - morph) * filter(patch.tapsQ28()) + (morph == 0 ? 0 : morph * filter(patch.morphTapsQ28()));
            dry[i] = input.dryQ30.realAt(phase + i) * ring[newest];
            wet[i] = input.wetQ30.realAt(phase + i) * shaped;
        }
    }

    private double filter(int[] tapsQ28) {
        double sum = 0;
        for (int age = 0; age < tapsQ28.length; age++) {
            sum += tapsQ28[tapsQ28.length - 1 - age] * ring[newest - age + (age > newest ? ring.length : 0)];
        }
        return RealTimeMath.clamp(sum / (1 << Formats.GAIN_BITS), -Formats.SAMPLE_LIMIT, Formats.SAMPLE_LIMIT);
    }
}
