package pluckbox.dsp.internal.effect;

import java.util.Arrays;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.OutputEffect;

/** The phaser in fixed point; {@link PhaserCoefficients} has its equations. Its state may stand 100 dB above full scale. */
public class Phaser implements OutputEffect {
    private static final long LIMIT_Q40 = (long) LIMIT << SAMPLE_BITS;

    final PhaserCoefficients coefficients = new PhaserCoefficients();

    private final PhaserSweep sweep;
    private final long[] statesQ40 = new long[PhaserCoefficients.SIDES * PhaserCoefficients.MOST_STAGES];

    /** Each side's last output of the chain, which is fed back. */
    private final long[] chainsQ40 = new long[PhaserCoefficients.SIDES];

    Phaser(EffectContext context) {
        sweep = new PhaserSweep(context, coefficients);
    }

    @Override
    public void jump() {
        sweep.jump();
        clear();
    }

    @Override
    public void tick(boolean heard) {
        if (sweep.tick(heard)) {
            clear();
        }
    }

    void clear() {
        Arrays.fill(statesQ40, 0);
        Arrays.fill(chainsQ40, 0);
    }

    @Override
    public boolean isOn() {
        return coefficients.on;
    }

    @Override
    public double decayRate() {
        return sweep.decayRate();
    }

    @Override
    public long next(long inputQ40, int side, int phase) {
        long x = inputQ40 + Formats.times(chainsQ40[side], coefficients.feedbackQ30.at(phase));
        int first = side * PhaserCoefficients.MOST_STAGES;
        for (int stage = first; stage < first + coefficients.stages; stage += coefficients.secondOrder ? 2 : 1) {
            if (coefficients.secondOrder) {
                long outer = lattice(x, stage, phase);
                statesQ40[stage] = lattice(statesQ40[stage], stage + 1, phase);
                x = (x + outer) >> 1;
            } else {
                x = lattice(x, stage, phase);
            }
        }
        chainsQ40[side] = x;
        long mixed = Formats.times(inputQ40, coefficients.dryQ30.at(phase))
                + Formats.times(x, coefficients.wetQ30.at(phase));
        return Math.max(-LIMIT_Q40, Math.min(LIMIT_Q40, mixed));
    }

    private long lattice(long inputQ40, int stage, int phase) {
        long reflection = coefficients.reflectionQ30[stage].at(phase);
        long transmission = coefficients.transmissionQ30[stage].at(phase);
        long state = statesQ40[stage];
        statesQ40[stage] = Formats.times(inputQ40, transmission) - Formats.times(state, reflection);
        return Formats.times(inputQ40, reflection) + Formats.times(state, transmission);
    }
}
