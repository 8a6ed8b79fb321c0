package pluckbox.dsp.internal.signal;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.math.Formats;

/** One pluck: a mix of tables, through the pick-position comb, a leaky integrator and the hardness filter. */
public final class PluckCoefficients {
    /**
     * The filters have this many times the room of a string. A table that was fitted through the hardness filter has
     * strong treble, and peaks far above the pluck that comes of it.
     */
    public static final int HEADROOM = 16;

    private static final int GAIN_BITS = 24;
    public static final int MIX_BITS = Formats.TABLE_BITS + GAIN_BITS;

    private static final short[] NO_TABLE = {};

    /** Up to two tables from each of two bodies. */
    public final short[][] tablesQ15 = {NO_TABLE, NO_TABLE, NO_TABLE, NO_TABLE};

    public final int[] gainsQ24 = new int[tablesQ15.length];
    public int tableCount;

    /** Played at {@code rateHz} in place of tables, if there is one. */
    public @Nullable NoiseBurst burst;

    public int rateHz;

    /** The tables' emphasis is undone by 1 / (1 - low / z)(1 + high / z). */
    public int emphasisLowQ30;

    public int emphasisHighQ30;

    /** The comb is 1 - depth z^-delay. It reads the table twice, and so needs no memory of its own. */
    public int combDelay;

    public int combDepthQ30 = 1 << Formats.COEFFICIENT_BITS;

    /** The integrator 1 / (1 - pole / z) makes the comb's two impulses into the force pulse of a plucked string. */
    public int integratorPoleQ30;

    /** The hardness filter is (1 - pole) / (1 - pole / z), twice. */
    public int hardnessPoleQ30;

    /** Frames played so far, from below 0 for a pluck that waits; and frames until the filters have rung out. */
    public int position;

    public int length;

    public static int gainQ24(double gain) {
        return Formats.saturate(Math.round(gain * (1L << GAIN_BITS)));
    }

    public int remaining() {
        return length - position;
    }

    /** The mix of the tables through the comb. Both paths take it from here, as they would take a table. */
    public long combedQ39(int frame) {
        NoiseBurst noise = burst;
        long sum = noise == null
                ? 0
                : (long) gainsQ24[0] * (noise.sampleQ15(frame, rateHz) - noise.sampleQ15(frame - combDelay, rateHz));
        for (int i = 0; i < tableCount; i++) {
            sum += (long) gainsQ24[i] * sample(tablesQ15[i], frame)
                    - echoGainQ24(i) * sample(tablesQ15[i], frame - combDelay);
        }
        return sum;
    }

    /** The same as {@link #combedQ39} for the next frames, a table at a time. */
    public void comb(long[] combedQ39, int frames) {
        for (int i = 0; i < frames; i++) {
            combedQ39[i] = burst == null ? 0 : combedQ39(position + i);
        }
        for (int t = 0; t < tableCount; t++) {
            add(combedQ39, tablesQ15[t], position, gainsQ24[t], frames);
            add(combedQ39, tablesQ15[t], position - combDelay, -echoGainQ24(t), frames);
        }
    }

    private long echoGainQ24(int table) {
        return Formats.round((long) gainsQ24[table] * combDepthQ30, Formats.COEFFICIENT_BITS);
    }

    private static void add(long[] sum, short[] table, int first, long gain, int frames) {
        int end = Math.min(frames, table.length - first);
        for (int i = Math.max(0, -first); i < end; i++) {
            sum[i] += gain * table[first + i];
        }
    }

    private static int sample(short[] table, int frame) {
        return frame >= 0 && frame < table.length ? table[frame] : 0;
    }
}
