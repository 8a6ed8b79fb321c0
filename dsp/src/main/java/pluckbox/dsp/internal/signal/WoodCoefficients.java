package pluckbox.dsp.internal.signal;

import java.util.Arrays;
import java.util.List;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * The shared wood, as both signal paths play it.
 *
 * <pre>
 * strike -+- attack bursts - diffusers ------------------------- mid
 *         +- ring bursts --- diffusers - feedback delay network - mid and side
 *         +- low modes ------------------------------------------ mid
 * </pre>
 *
 * <p>A strike adds one short tone burst for each band to a buffer, so its cost does not depend on the voices. The
 * network is four delay lines, each with a shelving loss, mixed by a Hadamard matrix. Its modes lie 21 Hz apart, about
 * as a guitar's do, and are the same on every pluck. Two rows of the matrix are the mid and the side signal.
 */
public final class WoodCoefficients {
    public static final int LINES = 4;

    public static final List<Diffuser> ATTACK_DIFFUSERS = List.of(new Diffuser(0.0011, 0.6), new Diffuser(0.0029, 0.6));
    public static final List<Diffuser> RING_DIFFUSERS = List.of(new Diffuser(0.0017, 0.62), new Diffuser(0.0043, 0.62));

    /** At 48 kHz the lengths are primes, so that few echoes coincide. */
    private static final double[] LINE_SECONDS = {277 / 48e3, 449 / 48e3, 643 / 48e3, 883 / 48e3};

    /** With this many cycles under a Hann window, neighbouring bands cross 3 dB down. */
    private static final int BURST_CYCLES = 3;

    /** Puts neighbouring bursts in quadrature where their bands cross, so that their powers add. */
    private static final double BURST_PHASE_STEP = Math.PI / 2 - 4.35;

    /** Bands above this part of the rate would alias, and are left out. */
    private static final double HIGHEST_BAND = 0.33;

    /** All but the bursts, the buffers and the delay lines, object headers included; a test holds it to the fields. */
    private static final int BASE_BYTES = 2_816;

    public final int rateHz;
    public final short[][] burstsQ15 = new short[Wood.BANDS][];

    /** Whether the wood is to be run at all, and whether this run starts with a strike. */
    public boolean ringing;

    public boolean struck;

    /** The strike's amplitudes, laid out like a {@link Wood.Strike}; for a mode, its first sample. */
    public final int[] strikeQ28 = new int[Wood.MODES + Wood.MAX_MODES];

    /** A line's loss is high x + extra l, where the lowpass l covers {@code lowpassQ30} of the way to x each frame. */
    public final int[] highGainQ30 = new int[LINES];

    public final int[] extraLowGainQ30 = new int[LINES];
    public int lowpassQ30;

    /** A low mode is y[n] = first y[n - 1] - second y[n - 2]. */
    public final int[] modeFirstQ30 = new int[Wood.MAX_MODES];

    public final int[] modeSecondQ30 = new int[Wood.MAX_MODES];
    public int modeCount;

    public WoodCoefficients(int rateHz) {
        this.rateHz = rateHz;
        Arrays.setAll(burstsQ15, this::burst);
    }

    public static int lineFrames(int line, int rateHz) {
        return (int) Math.round(LINE_SECONDS[line] * rateHz);
    }

    public static int burstFrames(int band, int rateHz) {
        double hz = Wood.bandHz(band);
        return hz > HIGHEST_BAND * rateHz ? 0 : (int) (BURST_CYCLES * rateHz / hz);
    }

    private short[] burst(int band) {
        short[] samples = new short[burstFrames(band, rateHz)];
        for (int n = 0; n < samples.length; n++) {
            double turn = 2 * Math.PI * (n + 0.5) * Wood.bandHz(band) / BURST_CYCLES / rateHz;
            double tone = RealTimeMath.cos(BURST_CYCLES * (turn - Math.PI) + band * BURST_PHASE_STEP);
            samples[n] = (short) Math.round(Short.MAX_VALUE * (0.5 - 0.5 * RealTimeMath.cos(turn)) * tone);
        }
        return samples;
    }

    /** The memory of the whole stage in the fixed-point path. */
    public static long bytes(int rateHz) {
        long frames = 2L * burstFrames(0, rateHz);
        for (int line = 0; line < LINES; line++) {
            frames += lineFrames(line, rateHz);
        }
        for (List<Diffuser> diffusers : List.of(ATTACK_DIFFUSERS, RING_DIFFUSERS)) {
            frames += diffusers.stream().mapToInt(one -> one.frames(rateHz)).sum();
        }
        long bytes = BASE_BYTES + Integer.BYTES * frames;
        for (int band = 0; band < Wood.BANDS; band++) {
            bytes += (long) Short.BYTES * burstFrames(band, rateHz);
        }
        return bytes;
    }
}
