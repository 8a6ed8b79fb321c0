package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.DELAY_BITS;
import static pluckbox.dsp.internal.math.Formats.GAIN_BITS;
import static pluckbox.dsp.internal.math.Formats.STRING_LIMIT;
import static pluckbox.dsp.internal.math.Formats.TABLE_BITS;
import static pluckbox.dsp.internal.math.Formats.real;

import java.util.Arrays;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.PluckCoefficients;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** One voice, a sample at a time: its plucks and its string loop. */
final class ReferenceString {
    private final double[] memory;
    private final double[] high = new double[StringCoefficients.PLUCKS];
    private final double[] low = new double[StringCoefficients.PLUCKS];
    private final double[] force = new double[StringCoefficients.PLUCKS];
    private final double[] softened = new double[StringCoefficients.PLUCKS];
    private final double[] excitation = new double[StringCoefficients.PLUCKS];
    private final double[] stages = new double[StringCoefficients.DISPERSION_STAGES + 1];
    private int now;
    private double allpassInput;
    private double allpassOutput;
    private double lossOutput;

    ReferenceString(double[] memory) {
        this.memory = memory;
    }

    void clear(StringCoefficients string) {
        Arrays.fill(memory, string.lineStart, string.lineStart + string.lineLength, 0);
        for (int p = 0; p < StringCoefficients.PLUCKS; p++) {
            clearPluck(p);
        }
        Arrays.fill(stages, 0);
        now = 0;
        allpassInput = 0;
        allpassOutput = 0;
        lossOutput = 0;
    }

    /** The output at frame {@code i} of a run that starts at {@code phase}. */
    double next(StringCoefficients string, double drive, int phase, int i) {
        double delayed = string.lossGainQ30.realAt(phase + i)
                * disperse(string, read(string, real(string.delayQ32.at(phase + i), DELAY_BITS)));
        allpassOutput =
                real(string.allpassQ20.at(phase + i), Formats.LOOP_BITS) * (delayed - allpassOutput) + allpassInput;
        allpassInput = delayed;
        double lossPole = real(string.lossPoleQ20.at(phase + i), Formats.LOOP_BITS);
        lossOutput = (1 - lossPole) * allpassOutput + lossPole * lossOutput;
        double limit = real(STRING_LIMIT, string.boostBits);
        double sum = lossOutput + drive;
        for (int p = 0; p < StringCoefficients.PLUCKS; p++) {
            sum += excite(p, string.plucks[p], string.plucks[p].position + i, limit);
        }
        double output = RealTimeMath.clamp(sum, -limit, limit);
        memory[string.lineStart + now] = output;
        now = (now + 1) % string.lineLength;
        return output * real(string.outputGainQ28.at(phase + i), GAIN_BITS);
    }

    private double disperse(StringCoefficients string, double input) {

        double x = input;
        for (int stage = 0; string.dispersionQ15 != 0 && stage < StringCoefficients.DISPERSION_STAGES; stage++) {
            double y = real(string.dispersionQ15, Formats.DISPERSION_BITS) * (x - stages[stage + 1]) + stages[stage];
            stages[stage] = x;
            x = y;
        }
        stages[StringCoefficients.DISPERSION_STAGES] = x;
        return x;
    }

    private double excite(int p, PluckCoefficients pluck, int frame, double limit) {
        if (frame >= pluck.length) {
            clearPluck(p);
            return 0;
        }
        double input = real(pluck.combedQ43(frame), TABLE_BITS + GAIN_BITS);
        high[p] = RealTimeMath.clamp(input - real(pluck.emphasisHighQ30, COEFFICIENT_BITS) * high[p], -limit, limit);
        low[p] = RealTimeMath.clamp(high[p] + real(pluck.emphasisLowQ30, COEFFICIENT_BITS) * low[p], -limit, limit);
        double pole = real(pluck.hardnessPoleQ30, COEFFICIENT_BITS);
        force[p] = low[p] + real(pluck.integratorPoleQ30, COEFFICIENT_BITS) * force[p];
        force[p] = RealTimeMath.clamp(force[p], -limit, limit);
        softened[p] = (1 - pole) * force[p] + pole * softened[p];
        excitation[p] = (1 - pole) * softened[p] + pole * excitation[p];
        return excitation[p];
    }

    private void clearPluck(int p) {
        high[p] = 0;
        low[p] = 0;
        force[p] = 0;
        softened[p] = 0;
        excitation[p] = 0;
    }

    /** Lagrange's formula over the four samples around the delay. */
    private double read(StringCoefficients string, double delay) {
        int first = (int) delay - 1;
        double sum = 0;
        for (int tap = first; tap < first + 4; tap++) {
            double numerator = 1;
            double denominator = 1;
            for (int other = first; other < first + 4; other++) {
                if (other != tap) {
                    numerator *= delay - other;
                    denominator *= tap - other;
                }
            }
            sum += numerator / denominator * memory[string.lineStart + Math.floorMod(now - tap, string.lineLength)];
        }
        return sum;
    }
}
