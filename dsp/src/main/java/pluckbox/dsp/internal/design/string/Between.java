package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Voices;

/**
 * Guesses the notes that were not recorded. Much of what one recording shows is that note's alone: a partial that
 * meets a mode, a pluck that fell on a node. So two semitones away it gives way to a smoothed mean of its neighbours.
 */
final class Between {
    private static final int OWN_SEMITONES = 2;
    private static final int MOST_GAP = 8;
    private static final int BEYOND = 12;

    /** A recording's weight falls by e over this many semitones. */
    private static final double REACH_SEMITONES = 6;

    /** The body's part of a spectrum stays put and the pluck's moves with the note; this is the share that moves. */
    private static final double MOVING_SHARE = 0.6;

    private static final double SMOOTHING_OCTAVES = 0.6;

    /** For each octave up, the octaves by which the fundamental's decay and the treble's grow. */
    private static final double DECAY_TREND = -0.2;

    private static final double TREBLE_TREND = 0.5;

    /** With this many recordings there is no room for more tables, and no need. */
    private static final int DENSE = 12;

    private Between() {}

    /** The notes at which a guess is worth a table of its own; {@code keys} rise. */
    static int[] notes(int[] keys) {
        if (keys.length >= DENSE) {
            return new int[0];
        }
        int top = keys[keys.length - 1];
        IntStream.Builder notes = IntStream.builder();
        notes.add(keys[0] - BEYOND)
                .add(keys[0] - OWN_SEMITONES)
                .add(top + OWN_SEMITONES)
                .add(top + BEYOND)
                .add(top + 2 * BEYOND);
        for (int i = 1; i < keys.length; i++) {
            int from = keys[i - 1] + OWN_SEMITONES;
            int span = keys[i] - OWN_SEMITONES - from;
            int steps = span < 2 ? 0 : (span + MOST_GAP - 1) / MOST_GAP;
            for (int step = 0; span >= 0 && step <= steps; step++) {
                notes.add(from + (steps == 0 ? 0 : span * step / steps));
            }
        }
        return notes.build()
                .filter(note -> note >= Voices.LOWEST_NOTE && note <= Voices.HIGHEST_NOTE)
                .toArray();
    }

    static StringCurves.Point strings(List<StringCurves.Point> known, int note) {
        return new StringCurves.Point(
                note,
                time(known, note, StringCurves.Point::decay, DECAY_TREND),
                time(known, note, StringCurves.Point::treble, TREBLE_TREND),
                time(known, note, StringCurves.Point::afterDecay, DECAY_TREND),
                time(known, note, StringCurves.Point::afterTreble, TREBLE_TREND),
                geometric(known, note, StringCurves.Point::afterShare, 0),
                geometric(known, note, StringCurves.Point::stiffness, 0));
    }

    private static double time(
            List<StringCurves.Point> known, int note, ToDoubleFunction<StringCurves.Point> figure, double trend) {
        return RealTimeMath.clamp(
                geometric(known, note, figure, trend),
                StringCurves.Point.LEAST_SECONDS,
                StringCurves.Point.MOST_SECONDS);
    }

    private static double geometric(
            List<StringCurves.Point> known, int note, ToDoubleFunction<StringCurves.Point> figure, double trend) {
        return StrictMath.exp(mean(
                known,
                note,
                StringCurves.Point::note,
                point -> StrictMath.log(figure.applyAsDouble(point))
                        + RealTimeMath.LN_2 * trend * (note - point.note()) / 12));
    }

    /** The knock below the fundamental is the body's alone, and comes from the nearest recording above. */
    static Envelope envelope(List<Envelope> known, int note) {
        double fundamental = RealTimeMath.hertz(note);
        Envelope above =
                known.stream().filter(other -> other.note() > note).findFirst().orElse(known.get(known.size() - 1));
        double knockTop = 0.5 * Math.min(fundamental, RealTimeMath.hertz(above.note()));
        double[] hz = DoubleStream.concat(
                        Arrays.stream(above.hz()).filter(f -> f < knockTop),
                        DoubleStream.iterate(fundamental, f -> f < 11_000, f -> f * 1.6))
                .toArray();
        double[] decibels = Arrays.stream(hz)
                .map(f -> f < knockTop
                        ? above.at(f)
                        : mean(known, note, Envelope::note, other -> smoothed(other, note, f)))
                .toArray();
        return new Envelope(note, Envelope.usualSamples(note) / 2, hz, decibels);
    }

    private static double smoothed(Envelope envelope, int note, double hz) {
        double moved = hz * RealTimeMath.exp2(MOVING_SHARE * (envelope.note() - note) / 12);
        double lowest = RealTimeMath.hertz(envelope.note());
        return IntStream.rangeClosed(-4, 4)
                .mapToDouble(i -> envelope.at(Math.max(lowest, moved * RealTimeMath.exp2(SMOOTHING_OCTAVES * i / 4))))
                .average()
                .orElseThrow();
    }

    private static <T> double mean(List<T> known, int note, ToDoubleFunction<T> place, ToDoubleFunction<T> value) {
        ToDoubleFunction<T> weight =
                item -> StrictMath.exp(-Math.abs(place.applyAsDouble(item) - note) / REACH_SEMITONES);
        return known.stream()
                        .mapToDouble(item -> weight.applyAsDouble(item) * value.applyAsDouble(item))
                        .sum()
                / known.stream().mapToDouble(weight).sum();
    }
}
