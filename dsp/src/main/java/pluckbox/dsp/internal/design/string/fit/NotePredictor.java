package pluckbox.dsp.internal.design.string.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Predicts notes that were not recorded from those that were. */
final class NotePredictor {
    /** A recording's weight in a mean falls by e over this many semitones. */
    private static final double REACH_SEMITONES = 7;

    /** A partial is predicted by its mean level over this long, which depends less on the decay than its start does. */
    private static final double HEARD_SECONDS = 0.15;

    /** The regression takes cubic time and square memory, so it sees only this many partials, of the nearest notes. */
    private static final int MOST_PARTIALS = 900;

    private static final int SCALING_PARTIALS = 240;

    private final List<NoteModel> known;
    private final SharedBody body;
    private final List<List<PartialRegression.Sample>> samples;
    private final PartialRegression.Scales scales;
    private List<Integer> nearest = List.of();
    private @Nullable PartialRegression regression;

    NotePredictor(List<NoteModel> known, SharedBody body) {
        this.known = known;
        this.body = body;
        samples = known.stream().map(this::samples).toList();
        // Low partials are the ones that are measured one by one, and the body's ripple shows best in them.
        int each = Math.max(1, SCALING_PARTIALS / known.size());
        scales = PartialRegression.likeliest(
                samples.stream().flatMap(note -> note.stream().limit(each)).toList());
    }

    private List<PartialRegression.Sample> samples(NoteModel note) {
        double[] gains = heardDb(note.partials(), note.point());
        List<PartialRegression.Sample> list = new ArrayList<>();
        for (int group = 0; group < gains.length; group++) {
            list.add(PartialRegression.Sample.of(note.partials(), group, note.tableDb()[group] + gains[group]));
        }
        return list;
    }

    /** The mean level with which each group is heard at first, for a table of 0 dB. */
    private double[] heardDb(Partials partials, StringCurves.Point string) {
        double[] prompt = partials.decayRates(string, false);
        double[] after = partials.decayRates(string, true);
        double share = string.afterShare();
        double[] decibels = new double[partials.groups()];
        Arrays.setAll(decibels, group -> {
            double mean = (1 - share) * (1 - share) * meanDecay(2 * prompt[group])
                    + 2 * share * (1 - share) * meanDecay(prompt[group] + after[group])
                    + share * share * meanDecay(2 * after[group]);
            return Signals.decibels(mean * partials.enginePower(group, body.hardnessOctaves(), body.resonators()));
        });
        return decibels;
    }

    private static double meanDecay(double rate) {
        return (1 - StrictMath.exp(-rate * HEARD_SECONDS)) / (rate * HEARD_SECONDS);
    }

    /** The string and the strike that the known notes suggest for a key, with a flat table. */
    static NoteModel usual(List<NoteModel> known, Partials partials, double stiffness) {
        int key = partials.key();
        double[] trend = StringUnknowns.usual(key);
        double[] string = new double[StringUnknowns.COUNT];
        Arrays.setAll(
                string,
                i -> StringUnknowns.bounded(
                        i,
                        trend[i] + mean(known, key, note -> note.string()[i] - StringUnknowns.usual(note.key())[i])));
        double[] strike = new double[known.get(0).strikeDb().length];
        Arrays.setAll(strike, i -> mean(known, key, note -> note.strikeDb()[i]));
        return new NoteModel(partials, stiffness, new double[partials.groups()], strike, string);
    }

    private static double mean(List<NoteModel> known, int key, ToDoubleFunction<NoteModel> figure) {
        double sum = 0;
        double weights = 0;
        for (NoteModel note : known) {
            double weight = StrictMath.exp(-Math.abs(note.key() - key) / REACH_SEMITONES);
            sum += weight * figure.applyAsDouble(note);
            weights += weight;
        }
        return sum / weights;
    }

    NoteModel predict(int key) {
        double stiffness = StrictMath.exp(mean(known, key, note -> StrictMath.log(note.stiffness())));
        Partials partials = Partials.of(key, stiffness);
        NoteModel usual = usual(known, partials, stiffness);
        PartialRegression learnt = learnAround(key);
        double[] gains = heardDb(partials, usual.point());
        double[] table = new double[gains.length];
        Arrays.setAll(
                table,
                group -> RealTimeMath.clamp(
                        learnt.predict(PartialRegression.Sample.of(partials, group, 0)) - gains[group],
                        NoteModel.LEAST_DB,
                        NoteModel.MOST_TABLE_DB));
        return new NoteModel(partials, stiffness, table, usual.strikeDb(), usual.string());
    }

    /** All the keys of an octave share one regression. */
    private PartialRegression learnAround(int key) {
        int centre = key / 12 * 12 + 6;
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, known.size()).boxed().toList());
        order.sort(Comparator.comparingInt(i -> Math.abs(known.get(i).key() - centre)));
        List<Integer> chosen = new ArrayList<>();
        int count = 0;
        for (int i : order) {
            count += samples.get(i).size();
            if (count <= MOST_PARTIALS) {
                chosen.add(i);
            }
        }
        chosen.sort(Comparator.naturalOrder());
        if (regression == null || !chosen.equals(nearest)) {
            nearest = chosen;
            regression = new PartialRegression(
                    chosen.stream().flatMap(i -> samples.get(i).stream()).toList(), scales);
        }
        return regression;
    }
}
