package pluckbox.dsp.internal.design.string.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.DesignProgress;
import pluckbox.dsp.internal.design.string.EnvelopeFigures;
import pluckbox.dsp.internal.design.string.Loudness;

/**
 * An instrument from recorded notes.
 *
 * @param velocities for each take, the velocity at which the instrument plays it
 */
public record InstrumentFit(Patch patch, EnvelopeFigures figures, int[] velocities) {
    /** The velocity that plays the recordings' usual pluck. */
    public static final int VELOCITY = SharedBody.VELOCITY;

    private static final String STAGE = "fitting";

    /** The wood's decay and the bloom are fitted in the first rounds, and the rest refine each note under them. */
    private static final int SHARED_ROUNDS = 3;

    private static final int ROUNDS = 6;
    private static final int FIRST_STEPS = 14;
    private static final int STEPS = 5;

    /** The formula knows no crest factor, so a louder attack is tried by playing it. */
    private static final double[] TRIED_ATTACKS_DB = {3, 7};

    private static final int ROW_SPACING = 12;

    /** Takes may come in any order. */
    public static InstrumentFit of(String name, List<Take> takes, DesignProgress progress) {
        Layers layers = new Layers(takes);
        SortedMap<Integer, List<Take>> byKey = layers.usualTakes();
        SortedMap<Integer, Integer> lengths =
                TableLengths.of(byKey.keySet().stream().mapToInt(key -> key).toArray());
        SharedBody body = new SharedBody(layers.dynamics(), Wood.GENERIC.decay(), LowModes.of(takes), BloomFit.USUAL);
        List<NoteFit> notes = new ArrayList<>();
        for (Map.Entry<Integer, List<Take>> key : byKey.entrySet()) {
            notes.add(new NoteFit(key.getValue(), lengths.getOrDefault(key.getKey(), 0), body));
        }
        for (int round = 0; round < SHARED_ROUNDS; round++) {
            List<NoteModel> known = models(notes);
            for (int i = 0; i < notes.size(); i++) {
                NoteFit note = notes.get(i);
                if (round > 0) {
                    note.listen(body);
                }
                note.descend(body, usual(known, note), round == 0 ? FIRST_STEPS : STEPS, true);
                progress.report(STAGE, (round + (i + 1.0) / notes.size()) / (ROUNDS + 1));
            }
            body = WoodDecayFit.of(body, notes);
            body = round == SHARED_ROUNDS - 2 ? body.withBloom(BloomFit.of(body, notes)) : body;
        }
        List<NoteModel> known = models(notes);
        for (int i = 0; i < notes.size(); i++) {
            refine(notes.get(i), body, usual(known, notes.get(i)));
            progress.report(
                    STAGE, (SHARED_ROUNDS + (ROUNDS - SHARED_ROUNDS) * (i + 1.0) / notes.size()) / (ROUNDS + 1));
        }
        return assemble(name, body, models(notes), lengths, layers.velocities());
    }

    private static List<NoteModel> models(List<NoteFit> notes) {
        return notes.stream().map(NoteFit::model).toList();
    }

    private static NoteModel usual(List<NoteModel> known, NoteFit note) {
        return NotePredictor.usual(known, note.model().partials(), note.model().stiffness());
    }

    /** The formula is only near the engine, so a round can make a note worse; the best that was played is kept. */
    private static void refine(NoteFit note, SharedBody body, NoteModel usual) {
        NoteModel best = note.model();
        double least = note.listen(body);
        for (int round = SHARED_ROUNDS; round < ROUNDS; round++) {
            note.descend(body, usual, STEPS, false);
            double cost = note.listen(body);
            if (cost < least) {
                least = cost;
                best = note.model();
            }
        }
        NoteModel fitted = best;
        for (double decibels : TRIED_ATTACKS_DB) {
            note.setModel(fitted.withLouderAttack(decibels));
            double cost = note.listen(body);
            if (cost < least) {
                least = cost;
                best = note.model();
            }
        }
        note.setModel(best);
    }

    private static InstrumentFit assemble(
            String name,
            SharedBody body,
            List<NoteModel> known,
            SortedMap<Integer, Integer> lengths,
            int[] velocities) {
        NotePredictor predictor = new NotePredictor(known, body);
        Map<Integer, NoteModel> recorded = known.stream().collect(Collectors.toMap(NoteModel::key, note -> note));
        List<NoteModel> all = lengths.keySet().stream()
                .map(key -> recorded.containsKey(key) ? recorded.get(key) : predictor.predict(key))
                .map(note -> PitchGuard.apply(note, body))
                .map(note -> note.louder(NoteFit.engineDb()))
                .toList();
        EnvelopeFigures figures = body.figures(
                all.stream()
                        .map(note -> note.envelope(lengths.getOrDefault(note.key(), 0)))
                        .toList(),
                all.stream()
                        .map(note -> Wood.Strike.of(note.key(), note.strikeDb()))
                        .toList());
        Patch patch = body.patch(name, rows(all, recorded.keySet()))
                .withBody(figures.body())
                .with(Parameter.RELEASE_NOISE, 0.25)
                .with(Parameter.VARIATION, 0.2);
        return new InstrumentFit(patch.withBody(Loudness.levelled(patch)), figures, velocities);
    }

    /** Predicted strings change slowly, so away from the recorded keys few of them need a row in the preset. */
    private static List<StringCurves.Point> rows(List<NoteModel> all, Set<Integer> recorded) {
        return IntStream.range(0, all.size())
                .filter(i -> i % ROW_SPACING == 0
                        || i == all.size() - 1
                        || recorded.stream()
                                .anyMatch(key -> Math.abs(key - all.get(i).key()) <= 1))
                .mapToObj(i -> all.get(i).point())
                .toList();
    }
}
