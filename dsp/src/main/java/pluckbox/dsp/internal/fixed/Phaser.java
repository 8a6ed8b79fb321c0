package pluckbox.dsp.internal.fixed;

import pluckbox.dsp.internal.signal.Formats;
import pluckbox.dsp.internal.signal.PhaserCoefficients;

/** One side of the phaser; see {@link PhaserCoefficients}. Its state may stand 100 dB above full scale. */
final class Phaser {
    static final int SAMPLE_BITS = 40;

    private static final long LIMIT_Q40 = (long) PhaserCoefficients.LIMIT << SAMPLE_BITS;

    private final int first;
    private final long[] statesQ40 = new long[PhaserCoefficients.MOST_STAGES];
    private long chainQ40;

    Phaser(int side) {
        first = side * PhaserCoefficients.MOST_STAGES;
    }

    void clear() {
        for (int stage = 0; stage < statesQ40.length; stage++) {
            statesQ40[stage] = 0;
        }
        chainQ40 = 0;
    }

    long next(long inputQ40, PhaserCoefficients phaser, int phase) {
        long x = inputQ40 + Formats.times(chainQ40, phaser.feedbackQ30.at(phase));
        for (int stage = 0; stage < phaser.stages; stage += phaser.secondOrder ? 2 : 1) {
            if (phaser.secondOrder) {
                long outer = lattice(x, stage, phaser, phase);
                statesQ40[stage] = lattice(statesQ40[stage], stage + 1, phaser, phase);
                x = (x + outer) >> 1;
            } else {
                x = lattice(x, stage, phaser, phase);
            }
        }
        chainQ40 = x;
        long mixed = Formats.times(inputQ40, phaser.dryQ30.at(phase)) + Formats.times(x, phaser.wetQ30.at(phase));
        return Math.max(-LIMIT_Q40, Math.min(LIMIT_Q40, mixed));
    }

    private long lattice(long inputQ40, int stage, PhaserCoefficients phaser, int phase) {
        long reflection = phaser.reflectionQ30[first + stage].at(phase);
        long transmission = phaser.transmissionQ30[first + stage].at(phase);
        long state = statesQ40[stage];
        statesQ40[stage] = Formats.times(inputQ40, transmission) - Formats.times(state, reflection);
        return Formats.times(inputQ40, reflection) + Formats.times(state, transmission);
    }
}
