package pluckbox.dsp.internal.signal;

import java.util.Arrays;

/**
 * A phaser for each side: y = dry x + wet chain(x + feedback chain / z).
 *
 * <p>Each allpass (k + 1/z) / (1 + k/z) is a normalised lattice: out = k in + c s, then s = c in - k s, with k^2 + c^2
 * = 1. That only turns energy round, so no sweep can make it grow. A second-order allpass is one such stage in the delay
 * of another, and gives the notch (1 + allpass) / 2; notches lie in series, so that none moves another.
 */
public final class PhaserCoefficients {
    public static final int SIDES = 2;
    public static final int MOST_STAGES = 12;

    /** Its output is held within this, which is what the limiter has room for. */
    public static final int LIMIT = 64;

    public boolean on;
    public boolean secondOrder;
    public int stages;

    public final Ramp dryQ30 = new Ramp();
    public final Ramp wetQ30 = new Ramp();
    public final Ramp feedbackQ30 = new Ramp();

    /** The left side's stages, then the right's. */
    public final Ramp[] reflectionQ30 = new Ramp[SIDES * MOST_STAGES];

    public final Ramp[] transmissionQ30 = new Ramp[SIDES * MOST_STAGES];

    public PhaserCoefficients() {
        Arrays.setAll(reflectionQ30, i -> new Ramp());
        Arrays.setAll(transmissionQ30, i -> new Ramp());
    }

    /** Sets a stage's k. */
    public void turn(int index, double reflection, boolean atOnce) {
        reflectionQ30[index].move(Formats.q30(reflection), atOnce);
        transmissionQ30[index].move(Formats.q30(Math.sqrt(1 - reflection * reflection)), atOnce);
    }
}
