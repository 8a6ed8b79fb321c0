package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Twelfth-octave bands from 25 Hz to 20 kHz, in which a body is fitted and its error is measured. */
public final class Bands {
    public static final int COUNT = 116;

    /** The error is quoted from 70 Hz to 9 kHz, down to 40 dB below the highest band. */
    static final int FIRST_JUDGED = 18;

    static final int END_JUDGED = FIRST_JUDGED + 84;
    static final double JUDGED_RANGE_DB = 40;

    private static final int SIZE = 1 << 17;

    private Bands() {}

    public static double edgeHz(double band) {
        return 70 * RealTimeMath.exp2((band - FIRST_JUDGED) / 12);
    }

    /** The mean power in each band, in dB, over a response's first second. */
    public static double[] levels(double[] response) {
        double[] power =
                Spectrum.of(Arrays.copyOf(response, Knock.RATE_HZ), SIZE).power();
        double[] levels = new double[COUNT];
        Arrays.setAll(
                levels,
                band -> Signals.decibels(
                        Arrays.stream(power, bin(band), bin(band + 1)).average().orElseThrow()));
        return levels;
    }

    private static int bin(int band) {
        return (int) Math.ceil(edgeHz(band) * SIZE / Knock.RATE_HZ);
    }

    static double floor(double[] levels) {
        return Arrays.stream(levels, FIRST_JUDGED, END_JUDGED).max().orElseThrow() - JUDGED_RANGE_DB;
    }

    /** Whether every band from 2 kHz up is more than 40 dB below the highest band. */
    public static boolean isDull(double[] levels) {
        return Arrays.stream(levels, FIRST_JUDGED + 58, COUNT).max().orElseThrow() < floor(levels);
    }

    /** The mean difference in dB between measurement and model, over the bands that are above the floor. */
    public static double offset(double[] measured, double[] model) {
        double floor = floor(measured);
        return IntStream.range(FIRST_JUDGED, END_JUDGED)
                .filter(band -> measured[band] > floor)
                .mapToDouble(band -> measured[band] - model[band])
                .average()
                .orElseThrow();
    }

    /** The body error: the RMS difference in dB, gain matched, where either is above the floor. */
    public static double error(double[] measured, double[] model) {
        double floor = floor(measured);
        double offset = offset(measured, model);
        return Math.sqrt(IntStream.range(FIRST_JUDGED, END_JUDGED)
                .filter(band -> Math.max(measured[band], model[band] + offset) > floor)
                .mapToDouble(band -> Math.max(measured[band], floor) - Math.max(model[band] + offset, floor))
                .map(difference -> difference * difference)
                .average()
                .orElseThrow());
    }
}
