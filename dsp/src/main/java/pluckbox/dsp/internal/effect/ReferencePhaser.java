package pluckbox.dsp.internal.effect;

import java.util.Arrays;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.ReferenceEffect;

/** The phaser in double precision. */
public final class ReferencePhaser extends Phaser implements ReferenceEffect {
    private final double[] states = new double[PhaserCoefficients.SIDES * PhaserCoefficients.MOST_STAGES];
    private final double[] chains = new double[PhaserCoefficients.SIDES];

    ReferencePhaser(EffectContext context) {
        super(context);
    }

    @Override
    void clear() {
        Arrays.fill(states, 0);
        Arrays.fill(chains, 0);
    }

    @Override
    public double nextExact(double input, int side, int phase) {
        int first = side * PhaserCoefficients.MOST_STAGES;
        int end = first + coefficients.stages;
        double chain = input + coefficients.feedbackQ30.realAt(phase) * chains[side];
        for (int outer = first; coefficients.secondOrder && outer < end; outer += 2) {
            chain = (chain + allpass(chain, outer, phase)) / 2;
            states[outer] = allpass(states[outer], outer + 1, phase);
        }
        for (int stage = first; !coefficients.secondOrder && stage < end; stage++) {
            chain = allpass(chain, stage, phase);
        }
        chains[side] = chain;
        double mixed = coefficients.dryQ30.realAt(phase) * input + coefficients.wetQ30.realAt(phase) * chain;
        return RealTimeMath.clamp(mixed, -LIMIT, LIMIT);
    }

    private double allpass(double input, int stage, int phase) {
        double k = coefficients.reflectionQ30[stage].realAt(phase);
        double c = coefficients.transmissionQ30[stage].realAt(phase);
        double output = k * input + c * states[stage];
        states[stage] = c * input - k * states[stage];
        return output;
    }
}
