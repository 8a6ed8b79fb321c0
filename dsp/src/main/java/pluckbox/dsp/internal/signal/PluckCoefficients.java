package pluckbox.dsp.internal.signal;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.NoiseBurst;

/** One pluck: a mix of two tables, through the pick-position comb, a leaky integrator and the hardness filter. */
public final class PluckCoefficients {
    public static final short[] NO_TABLE = {};

    public short[] lowerTableQ15 = NO_TABLE;
    public short[] upperTableQ15 = NO_TABLE;
    public int lowerGainQ28;
    public int upperGainQ28;

    /** Played at {@code rateHz} in place of the lower table, if there is one. */
    public @Nullable NoiseBurst burst;

    public int rateHz;

    /** The tables' emphasis is undone by 1 / (1 - low / z)(1 + high / z). */
    public int emphasisLowQ30;

    public int emphasisHighQ30;

    /** The comb is 1 - z^-delay. It reads the table twice, and so needs no memory of its own. */
    public int combDelay;

    /** The integrator 1 / (1 - pole / z) makes the comb's two impulses into the force pulse of a plucked string. */
    public int integratorPoleQ30;

    /** The hardness filter is (1 - pole) / (1 - pole / z), twice. */
    public int hardnessPoleQ30;

    /** Frames played so far, and frames until the filters have rung out. */
    public int position;

    public int length;

    public int remaining() {
        return length - position;
    }

    /** The mix of the tables through the comb. Both paths take it from here, as they would take a table. */
    public long combedQ43(int frame) {
        NoiseBurst noise = burst;
        long lower = noise == null
                ? combed(lowerTableQ15, frame)
                : noise.sampleQ15(frame, rateHz) - noise.sampleQ15(frame - combDelay, rateHz);
        return lower * lowerGainQ28 + (long) combed(upperTableQ15, frame) * upperGainQ28;
    }

    private int combed(short[] table, int frame) {
        int echo = frame - combDelay;
        return (frame < table.length ? table[frame] : 0) - (echo >= 0 && echo < table.length ? table[echo] : 0);
    }
}
