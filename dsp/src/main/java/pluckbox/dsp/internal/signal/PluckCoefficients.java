package pluckbox.dsp.internal.signal;

/** One pluck: a mix of two tables, through the pick-position comb, a leaky integrator and the hardness filter. */
public final class PluckCoefficients {
    private static final short[] NO_TABLE = {};

    public short[] lowerTableQ15 = NO_TABLE;
    public short[] upperTableQ15 = NO_TABLE;
    public int lowerGainQ28;
    public int upperGainQ28;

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

    /** The comb's output for one table, in Q15. */
    public int combed(short[] table, int frame) {
        int echo = frame - combDelay;
        return (frame < table.length ? table[frame] : 0) - (echo >= 0 && echo < table.length ? table[echo] : 0);
    }
}
