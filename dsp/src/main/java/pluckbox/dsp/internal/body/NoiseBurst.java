package pluckbox.dsp.internal.body;

import java.util.Arrays;

/**
 * An excitation with no table: three layers of noise, smooth to rough, each under its own envelope (1 - t / T)^3. The
 * rougher a layer, the sooner it ends. A sample is a function of its time alone, so the pick's comb can read it twice.
 *
 * @param scale the value of a full-scale sample at 48 kHz
 */
public record NoiseBurst(int seed, double scale, double lowSeconds, double midSeconds, double highSeconds) {
    public static final double MAX_SECONDS = 0.5;
    public static final double MIN_SECONDS = 0.001;

    /** The layers are straight lines between random values, which come this often. */
    private static final int LOW_HZ = 1_000;

    private static final int MID_HZ = 4_000;
    private static final int HIGH_HZ = 20_000;

    public NoiseBurst {
        boolean ordered = highSeconds >= MIN_SECONDS && midSeconds >= highSeconds && lowSeconds >= midSeconds;
        if (!(ordered && lowSeconds <= MAX_SECONDS && scale > 0 && scale < 1e3)) {
            throw new IllegalArgumentException("a noise burst of " + lowSeconds + " s cannot be played");
        }
    }

    public int frames(int rateHz) {
        return (int) (lowSeconds * rateHz);
    }

    /** Like a table's scale: more samples a second must each weigh less. */
    public double scaleAt(int rateHz) {
        return scale * 48_000 / rateHz;
    }

    public int sampleQ15(int frame, int rateHz) {
        if (frame < 0) {
            return 0;
        }
        return (layer(frame, rateHz, LOW_HZ, lowSeconds)
                        + layer(frame, rateHz, MID_HZ, midSeconds)
                        + layer(frame, rateHz, HIGH_HZ, highSeconds))
                / 3;
    }

    private int layer(int frame, int rateHz, int layerHz, double seconds) {
        long frames = (long) (seconds * rateHz);
        if (frame >= frames) {
            return 0;
        }
        long timeQ15 = (((long) frame * layerHz) << 15) / rateHz;
        long before = random(timeQ15 >> 15, layerHz);
        long noise = before + (((random((timeQ15 >> 15) + 1, layerHz) - before) * (timeQ15 & 0x7FFF)) >> 15);
        long leftQ15 = ((frames - frame) << 15) / frames;
        return (int) ((noise * leftQ15 * leftQ15 * leftQ15) >> 45);
    }

    /** A multiplicative hash, in Q15; every layer starts from zero. */
    private long random(long index, int layerHz) {
        long mixed = (index + ((long) seed << 32) + ((long) layerHz << 16)) * 0x9E37_79B9_7F4A_7C15L;
        return index == 0 ? 0 : ((mixed ^ mixed >>> 29) * 0xD6E8_FEB8_6659_FD93L) >> 48;
    }

    public double[] response(int rateHz) {
        double[] response = new double[frames(rateHz)];
        Arrays.setAll(response, n -> sampleQ15(n, rateHz) * scaleAt(rateHz) / 32_768);
        return response;
    }
}
