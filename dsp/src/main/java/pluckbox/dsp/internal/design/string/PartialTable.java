package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.MinimumPhase;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * A minimum-phase table whose spectrum passes through each point of an envelope, and is zero at DC.
 *
 * <p>A string samples the spectrum only at its partials, so little more than one period can give each its own level. A
 * window that short smears the spectrum, and Kaczmarz's method then mends it: for one point after another, it adds the
 * smallest windowed cosine that puts the magnitude right.
 */
public final class PartialTable {
    private static final int FIRST_SWEEPS = 8;
    private static final int LAST_SWEEPS = 3;

    /** Points that the table cannot tell apart settle on a compromise with this share of each correction. */
    private static final double RELAXATION = 0.8;

    private static final int PADDING = 6;

    /** Above its last point an envelope falls by this many more dB an octave, since nothing is known there. */
    private static final double TOP_SLOPE = 18;

    private PartialTable() {}

    static double[] of(Envelope envelope, int length) {
        int size = Spectrum.sizeFor(PADDING * length);
        double[] power = new double[size / 2 + 1];
        Arrays.setAll(power, k -> RealTimeMath.gainOfDecibels(2 * outline(envelope, (k + 0.3) * Knock.RATE_HZ / size)));
        double[] table = ExcitationTable.faded(MinimumPhase.ofPower(power).response(length), length);
        mend(table, envelope, FIRST_SWEEPS);
        table = MinimumPhase.ofPower(Spectrum.of(table, size).power()).response(length);
        mend(table, envelope, LAST_SWEEPS);
        return table;
    }

    private static double outline(Envelope envelope, double hz) {
        double octavesAbove = StrictMath.log(hz / envelope.hz()[envelope.hz().length - 1]) / RealTimeMath.LN_2;
        return envelope.at(hz) - TOP_SLOPE * Math.max(0, octavesAbove);
    }

    /** The loudest points come last, so that they are the ones met best. */
    private static void mend(double[] table, Envelope envelope, int sweeps) {
        double[] window = new double[table.length];
        Arrays.setAll(window, n -> RealTimeMath.cos(Math.PI / 2 * (n + 0.5) / table.length));
        double weight = Arrays.stream(window).sum();
        int[] order = IntStream.range(0, envelope.hz().length)
                .filter(i -> envelope.hz()[i] < 0.48 * Knock.RATE_HZ)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> envelope.decibels()[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] cosines = new double[table.length];
        double[] sines = new double[table.length];
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int point : order) {
                fillPhasor(cosines, sines, envelope.hz()[point]);
                double re = dot(table, cosines);
                double im = dot(table, sines);
                double magnitude = Math.sqrt(re * re + im * im) + Double.MIN_NORMAL;
                double lack = RealTimeMath.gainOfDecibels(envelope.decibels()[point]) - magnitude;
                double step = RELAXATION * 2 * lack / weight;
                for (int n = 0; n < table.length; n++) {
                    table[n] += step * window[n] * (re / magnitude * cosines[n] + im / magnitude * sines[n]);
                }
            }
            double offset = Arrays.stream(table).sum() / weight;
            Arrays.setAll(table, n -> table[n] - offset * window[n]);
        }
    }

    /** A table's gain at a frequency. */
    public static double gain(double[] table, double hz) {
        double[] cosines = new double[table.length];
        double[] sines = new double[table.length];
        fillPhasor(cosines, sines, hz);
        return StrictMath.hypot(dot(table, cosines), dot(table, sines));
    }

    private static void fillPhasor(double[] cosines, double[] sines, double hz) {
        double angle = 2 * Math.PI * hz / Knock.RATE_HZ;
        double stepRe = RealTimeMath.cos(angle);
        double stepIm = RealTimeMath.sin(angle);
        double re = 1;
        double im = 0;
        for (int n = 0; n < cosines.length; n++) {
            cosines[n] = re;
            sines[n] = im;
            re = cosines[n] * stepRe - im * stepIm;
            im = cosines[n] * stepIm + im * stepRe;
        }
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int n = 0; n < first.length; n++) {
            sum += first[n] * second[n];
        }
        return sum;
    }
}
