package pluckbox.dsp.internal.reference;

import java.util.Arrays;
import pluckbox.dsp.internal.signal.PhaserCoefficients;
import pluckbox.dsp.internal.signal.RealTimeMath;

/** One side of the phaser. */
final class ReferencePhaser {
    private final int first;
    private final double[] states = new double[PhaserCoefficients.MOST_STAGES];
    private double chain;

    ReferencePhaser(int side) {
        first = side * PhaserCoefficients.MOST_STAGES;
    }

    void clear() {
        Arrays.fill(states, 0);
        chain = 0;
    }

    double next(double input, PhaserCoefficients phaser, int phase) {
        chain = input + phaser.feedbackQ30.realAt(phase) * chain;
        for (int notch = 0; phaser.secondOrder && notch < phaser.stages / 2; notch++) {
            chain = (chain + allpass(chain, 2 * notch, phaser, phase)) / 2;
            states[2 * notch] = allpass(states[2 * notch], 2 * notch + 1, phaser, phase);
        }
        for (int stage = 0; !phaser.secondOrder && stage < phaser.stages; stage++) {
            chain = allpass(chain, stage, phaser, phase);
        }
        double mixed = phaser.dryQ30.realAt(phase) * input + phaser.wetQ30.realAt(phase) * chain;
        return RealTimeMath.clamp(mixed, -PhaserCoefficients.LIMIT, PhaserCoefficients.LIMIT);
    }

    private double allpass(double input, int stage, PhaserCoefficients phaser, int phase) {
        double k = phaser.reflectionQ30[first + stage].realAt(phase);
        double c = phaser.transmissionQ30[first + stage].realAt(phase);
        double output = k * input + c * states[stage];
        states[stage] = c * input - k * states[stage];
        return output;
    }
}
