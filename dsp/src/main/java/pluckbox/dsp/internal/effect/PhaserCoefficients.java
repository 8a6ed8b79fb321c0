package pluckbox.dsp.internal.effect;

import java.util.Arrays;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;

/**
 * A phaser for each side: y = dry x + wet chain(x + feedback chain / z).
 *
 * <p>Each allpass (k + 1/z) / (1 + k/z) is a normalised lattice: out = k in + c s, then s = c in - k s, with k^2 + c^2
 * = 1. That is a rotation, which conserves energy, so no sweep can make it grow. A second-order allpass is one such stage in the delay
 * of another, and gives the notch (1 + allpass) / 2; notches lie in series, so that none moves another.
 */
public final class PhaserCoefficients {
    static final int SIDES = 2;
    static final int MOST_STAGES = 12;

    boolean on;
    boolean secondOrder;
    public int stages;

    final Ramp dryQ30 = new Ramp();
    final Ramp wetQ30 = new Ramp();
    final Ramp feedbackQ30 = new Ramp();

    /** The left side's stages, then the right's. */
    final Ramp[] reflectionQ30 = new Ramp[SIDES * MOST_STAGES];

    final Ramp[] transmissionQ30 = new Ramp[SIDES * MOST_STAGES];

    public PhaserCoefficients() {
        Arrays.setAll(reflectionQ30, i -> new Ramp());
        Arrays.setAll(transmissionQ30, i -> new Ramp());
    }

    /** Sets a stage's k. */
    void turn(int index, double reflection, boolean atOnce) {
        reflectionQ30[index].move(Formats.q30(reflection), atOnce);
        transmissionQ30[index].move(Formats.q30(Math.sqrt(1 - reflection * reflection)), atOnce);
    }
}
