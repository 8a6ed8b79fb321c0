package pluckbox.dsp.internal.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.PluckCoefficients;
import pluckbox.dsp.internal.voice.PluckSource;

/** A body's table as an FIR filter for the input, scaled so that a guitar keeps its loudness. */
public final class BodyTaps {
    /** Where a body has tables for several notes, the one for the middle of a guitar's range is used. */
    private static final int NOTE = 52;

    /** Tables that hold single plucks are averaged over this many notes to either side, which leaves the body. */
    private static final int REACH = 10;

    private static final double LOWEST_HZ = 80;
    private static final int OCTAVES = 5;
    private static final int POINTS = 6 * OCTAVES;
    private static final double WEIGHED_SECONDS = 0.05;
    private static final double MOST_SUM = 64;
    private static final double MOST_TAP = 7;

    /** Many presets share a body, and the daemon prepares them all before it is ready. */
    private static final Map<Body, int[]> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private BodyTaps() {}

    /** Last tap first, in Q28, for a body that is at the engine's rate. Nobody may write to the result. */
    public static int[] of(Body body) {
        return KNOWN.computeIfAbsent(body, BodyTaps::design);
    }

    private static int[] design(Body source) {
        Body body = source.pickPosition() > 0 && source.tables().length > 0
                ? source.withMeanTable(NOTE - REACH, NOTE + REACH)
                : source;
        double[] taps = excitation(body);
        double[] whole = BodyResponse.of(body, body.rateHz(), NOTE, WEIGHED_SECONDS);
        double power = IntStream.range(0, POINTS)
                .mapToDouble(i -> power(whole, LOWEST_HZ * RealTimeMath.exp2(i / 6.0) / body.rateHz()))
                .sum();
        DoubleSummaryStatistics sizes = Arrays.stream(taps).map(Math::abs).summaryStatistics();
        double gain =
                Math.min(Math.sqrt(POINTS / power), Math.min(MOST_SUM / sizes.getSum(), MOST_TAP / sizes.getMax()));
        return IntStream.range(0, taps.length)
                .map(k -> Formats.q28(gain * taps[taps.length - 1 - k]))
                .toArray();
    }

    private static double[] excitation(Body body) {
        PluckCoefficients pluck = new PluckCoefficients();
        double[] stored = new double[PluckSource.choose(pluck, body, body, 0, NOTE, BodyResponse.LEVEL)];
        pluck.combDelay = stored.length;
        Arrays.setAll(stored, n -> Formats.real(pluck.combedQ39(n), PluckCoefficients.MIX_BITS) / BodyResponse.LEVEL);
        double[] plain = body.burst() == null ? body.tables()[0].emphasis().undo(stored) : stored;
        return plain.length > InputPatch.MOST_TAPS ? ExcitationTable.faded(plain, InputPatch.MOST_TAPS) : plain;
    }

    /** The power of a response at one frequency, by Goertzel's recursion. */
    private static double power(double[] response, double cyclesPerSample) {
        double twiceCosine = 2 * RealTimeMath.cos(2 * Math.PI * cyclesPerSample);
        double last = 0;
        double before = 0;
        for (double sample : response) {
            double next = sample + twiceCosine * last - before;
            before = last;
            last = next;
        }
        return last * last + before * before - twiceCosine * last * before;
    }
}
