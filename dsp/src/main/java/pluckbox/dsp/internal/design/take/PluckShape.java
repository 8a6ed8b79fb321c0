package pluckbox.dsp.internal.design.take;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Tells a pluck from other sounds by its level over time, and finds where it starts and where it was damped. */
final class PluckShape {
    private static final double HOPS_PER_SECOND = (double) Knock.RATE_HZ / Frames.LEVEL_HOP;

    /** An onset is looked for from this long before its rough time to this long after it. */
    static final int SEARCH_BEFORE = Frames.samples(0.05);

    private static final int SEARCH_AFTER = Frames.samples(0.16);

    /** A quiet stretch of this length parts a note from a click before it. */
    private static final int GAP = Frames.samples(0.015);

    private static final int DAMPING_HOPS = 15;
    private static final double DAMPING_DB = 10;

    /** At 330 Hz and below, a string whose T60 is shorter than this was muted. Higher strings decay faster. */
    private static final double MUTED_SECONDS = 0.4;

    private PluckShape() {}

    /** The first sample of the sound near {@code rough} that exceeds both 5% of its peak and what came before it. */
    static int onset(double[] signal, int rough) {
        int from = Math.max(0, rough - SEARCH_BEFORE);
        int to = Math.min(signal.length, rough + SEARCH_AFTER);
        double before = Signals.peak(Arrays.copyOfRange(signal, Math.max(0, from - SEARCH_BEFORE), from));
        int loudest = from;
        for (int start = from; start < to; start += GAP / 3) {
            if (Frames.meanSquare(signal, start, start + 3 * GAP)
                    > Frames.meanSquare(signal, loudest, loudest + 3 * GAP)) {
                loudest = start;
            }
        }
        int end = Math.min(signal.length, loudest + 3 * GAP);
        double peak = Signals.peak(Arrays.copyOfRange(signal, loudest, end));
        double threshold = Math.max(0.05 * peak, 1.25 * before);
        if (threshold > 0.7 * peak) {
            return Math.max(0, rough - Frames.LEVEL_HOP);
        }
        int onset = loudest;
        while (Math.abs(signal[onset]) <= threshold) {
            onset++;
        }
        for (int n = onset; n >= from && onset - n < GAP; n--) {
            onset = Math.abs(signal[n]) > threshold ? n : onset;
        }
        return onset;
    }

    /** The length of a note up to where its level falls, for good, much faster than it had been falling. */
    static int undampedLength(double[] note) {
        double[] levels = Frames.levels(note);
        double peak = Frames.max(levels, 0, levels.length);
        for (int i = DAMPING_HOPS; i + 5 < levels.length; i++) {
            double later = Frames.max(levels, Math.min(i + DAMPING_HOPS, levels.length - 1), levels.length);
            double usual = (peak - levels[i]) * DAMPING_HOPS / i;
            if (levels[i] - later > DAMPING_DB + 2 * usual) {
                int knee = i;
                while (knee + 1 < levels.length && levels[knee + 1] > levels[i] - 2 - usual) {
                    knee++;
                }
                return (knee + 1) * Frames.LEVEL_HOP;
            }
        }
        return note.length;
    }

    /** The early decay rate in dB a second: from the peak until the level has fallen 25 dB, or for one second. */
    static double decayRate(double[] note) {
        double[] levels = Frames.levels(note);
        double peak = Frames.max(levels, 0, levels.length);
        int end = 1;
        while (end < Math.min(levels.length - 1, HOPS_PER_SECOND) && Frames.max(levels, end, end + 20) > peak - 25) {
            end++;
        }
        return (peak - Frames.max(levels, end, end + 20)) * HOPS_PER_SECOND / end;
    }

    /** Throws a {@link DesignException} unless the sound starts at once and then decays as a free string does. */
    static void requirePluck(double[] note, double hz) {
        double[] levels = Frames.levels(note);
        double peak = Frames.max(levels, 0, levels.length);
        int third = levels.length / 3;
        boolean swells = Frames.max(levels, 0, 3) < peak - 10 || Frames.max(levels, 0, 25) < peak - 2;
        boolean holds = Frames.max(levels, 2 * third, levels.length) > peak - 1;
        boolean returns = IntStream.range(10, levels.length)
                .anyMatch(i -> levels[i] < peak - 20 && Frames.max(levels, i, levels.length) > peak - 8);
        if (swells || holds || returns) {
            throw new DesignException("it does not start and decay as a pluck does; it may be a voice");
        }
        if (60 / decayRate(note) < MUTED_SECONDS * Math.min(1, Math.sqrt(330 / hz))) {
            throw new DesignException("it is a muted string");
        }
        if (glideCents(note, hz) > 70) {
            throw new DesignException("its pitch glides; it may be a voice, or a bent string");
        }
    }

    /** The median of how far the low partials move between two early frames. */
    private static double glideCents(double[] note, double hz) {
        int size = 1 << 16;
        double[] window = Signals.hann(Math.min(note.length / 2, Frames.samples(Math.max(0.12, 12 / hz))));
        // A hard pluck starts sharp, so the very beginning is left out.
        int first = Math.min(note.length / 8, Frames.samples(0.15));
        double[] early = Frames.spectrum(note, first, window, size).power();
        double[] late = Frames.spectrum(
                        note, Math.min(note.length - window.length, first + 2 * window.length), window, size)
                .power();
        double bins = hz * size / Knock.RATE_HZ;
        double weakest = 1e-3 * Signals.peak(late);
        double[] moves = IntStream.rangeClosed(1, 6)
                .filter(partial ->
                        1.1 * partial * bins < late.length && late[strongest(late, partial * bins)] > weakest)
                .filter(partial -> standsOut(late, partial, bins) && standsOut(early, partial, bins))
                .mapToDouble(partial -> (double) strongest(late, partial * bins) / strongest(early, partial * bins))
                .toArray();
        return moves.length == 0 ? 0 : Math.abs(1_200 * StrictMath.log(Signals.median(moves)) / RealTimeMath.LN_2);
    }

    /** A partial that has sunk into the noise has no frequency to measure. */
    private static boolean standsOut(double[] power, int partial, double bins) {
        double between = Frames.quantile(power, (int) ((partial - 0.5) * bins), (int) ((partial + 0.5) * bins), 0.5);
        return power[strongest(power, partial * bins)] > 20 * between;
    }

    private static int strongest(double[] power, double near) {
        return IntStream.rangeClosed((int) (0.92 * near), (int) (1.08 * near))
                .boxed()
                .max(Comparator.comparingDouble(bin -> power[bin]))
                .orElseThrow();
    }
}
