package pluckbox.dsp.internal.design.string.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.string.Loudness;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Pick;

/**
 * Fits one note: its partials' levels, its string and its strike, all at once, by Levenberg-Marquardt steps on the
 * spectrograms. The steps use a formula for the cells, which is quick and has derivatives. Between rounds of steps the
 * real engine plays the note, and the formula is corrected cell by cell to agree with it.
 */
final class NoteFit {
    /** Played this far down, the note stays clear of the limiter. */
    private static final double VOLUME_DB = -20;

    /** The costs of a squared dB between neighbouring levels, and from the levels that the other notes suggest. */
    private static final double PARTIAL_SMOOTHNESS = 0.003;

    private static final double STRIKE_SMOOTHNESS = 0.005;
    private static final double STRIKE_PULL = 0.01;

    /** The like for a low mode that lies this near to a partial. */
    private static final double HIDDEN_PULL = 1;

    private static final double HIDDEN_HZ = 9;

    /** The cost of the wood's energy, so that what the string can explain as well is left to the string. */
    private static final double STRIKE_COST = 30_000;

    /** The like for the logarithms of the string's figures, and of the wood's decay rates. */
    private static final double STRING_PULL = 6;

    private static final double RATE_PULL = 10;

    /** A step of a logarithm is damped like one of this many dB. */
    private static final double DB_PER_LOG = 10;

    private static final double MOST_STEP_DB = 12;

    /** What a dB of error in the crest factor weighs against one in the spectrograms. */
    private static final double CREST_WEIGHT = 0.2;

    final NoteSpectra wanted;
    final int samples;

    private final double seconds;
    private final List<ViewFit> views = new ArrayList<>();
    private NoteModel model;
    private double pluckTime = (double) NoteSpectra.LEAD / Knock.RATE_HZ - 0.001;

    /** How the logs of the wood's decay rates would suit this note better, and how firmly it says so. */
    double[] rateSteps;

    final double[] rateWeights;

    /** From takes of one key; {@code samples} is the length of its table. */
    NoteFit(List<Take> takes, int samples, SharedBody body) {
        this.samples = samples;
        int key = takes.get(0).key();
        double stiffness = Signals.median(
                takes.stream().mapToDouble(take -> take.pitch().stiffness()).toArray());
        Partials partials = Partials.of(key, stiffness);
        wanted = NoteSpectra.mean(takes.stream().map(Take::spectra).toList());
        seconds = takes.stream().mapToDouble(Take::seconds).min().orElseThrow();
        for (View view : View.values()) {
            BandWeights weights = BandWeights.of(view, partials, body.modes());
            views.add(ViewFit.of(view, weights, wanted.cells()[view.ordinal()], meanNoise(takes, view.ordinal())));
        }
        views.add(ViewFit.ofValleys(
                BandWeights.ofValleys(partials, body.modes().size()),
                wanted.cells()[NoteSpectra.VALLEYS],
                meanNoise(takes, NoteSpectra.VALLEYS),
                RealTimeMath.hertz(key)));
        model = new NoteModel(
                partials, stiffness, firstTable(partials, body), usualStrike(body), StringUnknowns.usual(key));
        rateSteps = new double[Wood.BANDS + body.modes().size()];
        rateWeights = new double[rateSteps.length];
    }

    private static double[] meanNoise(List<Take> takes, int view) {
        double[] noise = new double[takes.get(0).noise()[view].length];
        Arrays.setAll(
                noise,
                band -> takes.stream()
                        .mapToDouble(take -> take.noise()[view][band])
                        .average()
                        .orElseThrow());
        return noise;
    }

    /** Each partial starts at the level of its band in the first long frame that lies wholly within the note. */
    private double[] firstTable(Partials partials, SharedBody body) {
        View view = View.SUSTAIN;
        return IntStream.range(0, partials.groups())
                .mapToDouble(group -> {
                    long band = Math.max(0, Math.min(view.bands - 1, Math.round(view.place(partials.hz(group)))));
                    double power = wanted.cells()[view.ordinal()][view.bands + (int) band] + 1e-7;
                    return Signals.decibels(
                            power / partials.enginePower(group, body.hardnessOctaves(), body.resonators()));
                })
                .toArray();
    }

    /** On the scale of the fit, where a pluck of unit force gives a note of unit power. */
    static double[] usualStrike(SharedBody body) {
        double[] strike = new double[Wood.MODES + body.modes().size()];
        Arrays.setAll(strike, i -> i < Wood.RING ? -14 : i < Wood.MODES ? -22 : -32);
        return strike;
    }

    NoteModel model() {
        return model;
    }

    void setModel(NoteModel newModel) {
        model = newModel;
    }

    /** Takes some steps. Where the recording says little, the note leans towards {@code usual}. */
    void descend(SharedBody body, NoteModel usual, int steps, boolean withRates) {
        rateSteps = new double[rateSteps.length];
        NormalEquations equations = equations(body, usual, model, rateSteps, withRates);
        double damping = 0.01;
        for (int step = 0; step < steps; step++) {
            double[] move = solve(equations, damping);
            NoteModel next = model.moved(move);
            double[] nextRates = new double[rateSteps.length];
            Arrays.setAll(nextRates, i -> rateSteps[i] + move[next.unknowns() + i]);
            NormalEquations trial = equations(body, usual, next, nextRates, withRates);
            if (trial.cost < equations.cost) {
                model = next;
                rateSteps = nextRates;
                equations = trial;
                damping /= 3;
            } else {
                damping = 8 * damping + 0.02;
            }
        }
        for (int i = 0; i < rateWeights.length; i++) {
            rateWeights[i] = Math.min(10 * RATE_PULL, equations.curvature(model.unknowns() + i) - RATE_PULL);
        }
    }

    private double[] solve(NormalEquations equations, double damping) {
        double[] diagonal = new double[model.unknowns() + rateSteps.length];
        Arrays.setAll(diagonal, i -> i < model.levels() ? damping : damping * DB_PER_LOG * DB_PER_LOG);
        double[] move = equations.solve(diagonal);
        Arrays.setAll(move, i -> {
            double most = i < model.levels() ? MOST_STEP_DB : MOST_STEP_DB / DB_PER_LOG;
            return RealTimeMath.clamp(move[i], -most, most);
        });
        return move;
    }

    private NormalEquations equations(
            SharedBody body, NoteModel usual, NoteModel note, double[] rates, boolean withRates) {
        NormalEquations equations = new NormalEquations(note.unknowns() + rates.length);
        Envelopes envelopes = new Envelopes(note, body, rates, pluckTime);
        views.forEach(view -> view.addTo(equations, envelopes));
        int groups = note.tableDb().length;
        for (int i = 1; i < groups; i++) {
            addDifference(equations, i, note.tableDb()[i] - note.tableDb()[i - 1], PARTIAL_SMOOTHNESS);
        }
        for (int i = 0; i < note.strikeDb().length; i++) {
            double[] strike = note.strikeDb();
            if (i < Wood.MODES && i % Wood.BANDS > 0) {
                addDifference(equations, groups + i, strike[i] - strike[i - 1], STRIKE_SMOOTHNESS);
            }
            addPull(equations, groups + i, strike[i] - usual.strikeDb()[i], strikePull(body, i));
            double amplitude = Math.sqrt(TimeGrid.energy(envelopes.powers[groups + i]));
            equations.slope(groups + i, amplitude * RealTimeMath.LN_1000 / 60);
            equations.addSquared(amplitude, STRIKE_COST);
        }
        for (int i = 0; i < StringUnknowns.COUNT; i++) {
            addPull(equations, note.levels() + i, note.string()[i] - usual.string()[i], STRING_PULL);
        }
        for (int i = 0; i < rates.length; i++) {
            addPull(equations, note.unknowns() + i, rates[i], withRates ? RATE_PULL : 1e9);
        }
        return equations;
    }

    /** A mode under a partial cannot be measured on this note, and must not stand in for the partial, which bends. */
    private double strikePull(SharedBody body, int index) {
        if (index < Wood.MODES) {
            return STRIKE_PULL;
        }
        double hz = body.modes().get(index - Wood.MODES).hz();
        boolean hidden =
                Arrays.stream(model.partials().allHz()).anyMatch(partial -> Math.abs(partial - hz) < HIDDEN_HZ);
        return hidden ? HIDDEN_PULL : STRIKE_PULL;
    }

    private static void addDifference(NormalEquations equations, int unknown, double difference, double weight) {
        equations.slope(unknown - 1, -1);
        addPull(equations, unknown, difference, weight);
    }

    private static void addPull(NormalEquations equations, int unknown, double distance, double weight) {
        equations.slope(unknown, 1);
        equations.addSquared(distance, weight);
    }

    /** The gain in dB from the fit's scale to the engine's, on which a note has about the factory's loudness. */
    static double engineDb() {
        return Loudness.TARGET_DB - 2 * Signals.decibels(Pick.FULL_FORCE * Pick.strength(SharedBody.VELOCITY));
    }

    /** A patch that plays only this note. */
    Patch patch(SharedBody body) {
        NoteModel scaled = model.louder(engineDb());
        Body played = body.figures(
                        List.of(scaled.envelope(samples)), List.of(Wood.Strike.of(model.key(), scaled.strikeDb())))
                .body();
        return body.patch("", List.of(model.point())).withBody(played).with(Parameter.VOLUME, VOLUME_DB);
    }

    /** Plays the note on the engine, corrects the formula by it, and returns how far it is from the recording. */
    double listen(SharedBody body) {
        double[] sound = Loudness.left(patch(body), model.key(), SharedBody.VELOCITY, NoteSpectra.SECONDS);
        NoteSpectra played = NoteSpectra.of(sound, RealTimeMath.hertz(model.key()), 1, seconds);
        pluckTime = (double) (NoteSpectra.LEAD - played.onset()) / Knock.RATE_HZ;
        Envelopes envelopes = new Envelopes(model, body, new double[rateSteps.length], pluckTime);
        double scale = played.power() * RealTimeMath.gainOfDecibels(-2 * (Loudness.TARGET_DB + VOLUME_DB));
        for (int view = 0; view < views.size(); view++) {
            views.get(view).correct(envelopes, played.cells()[view], scale);
        }
        double cost = equations(body, model, model, new double[rateSteps.length], false).cost;
        return cost / (View.values().length * ViewFit.VIEW_WEIGHT)
                + CREST_WEIGHT * Math.abs(played.crestDb() - wanted.crestDb());
    }
}
