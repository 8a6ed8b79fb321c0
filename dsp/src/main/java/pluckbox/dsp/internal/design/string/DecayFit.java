package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.LoopLayout;
import pluckbox.dsp.internal.voice.StringTuning;

/** Fits the loss filters of a string's two planes, and the pluck's share in each, to the decays of a note's partials. */
final class DecayFit {
    /** The figures are searched as logarithms: decay, treble, and the second plane's multiple of each; then its share. */
    private static final double[] LEAST = {0.1, 0.01, 1, 0.7, 0.02};

    private static final double[] MOST = {30, 20, 12, 30, 0.7};
    private static final double[] USUAL = {0, 0, 3, 3, 0.25};

    /** The cost in dB of a figure that is a factor of e from the usual; it keeps neighbouring notes comparable. */
    private static final double PULL = 0.06;

    private static final int PARTIALS_PER_GROUP = 3;

    /** The ear judges a pluck by its start. */
    private static final int EARLY_FRAMES = 2;

    private static final double EARLY_WEIGHT = 3;

    private final RecordedNote note;
    private final PartialGrid grid;
    private final StringTuning prompt = new StringTuning(Knock.RATE_HZ);
    private final StringTuning after = new StringTuning(Knock.RATE_HZ);

    private DecayFit(RecordedNote note) {
        this.note = note;
        grid = note.grid();
    }

    static StringCurves.Point of(RecordedNote note) {
        DecayFit fit = new DecayFit(note);
        double[] best = Stream.of(new double[] {1, 0.1, 4, 3, 0.2}, new double[] {4, 0.5, 2, 2, 0.3}, new double[] {
                    2, 0.05, 5, 15, 0.4
                })
                .map(fit::descend)
                .min(Comparator.comparingDouble(fit::cost))
                .orElseThrow();
        return new StringCurves.Point(
                note.key(),
                best[0],
                best[1],
                Math.min(StringCurves.Point.MOST_SECONDS / 2, best[0] * best[2]),
                Math.min(StringCurves.Point.MOST_SECONDS, best[1] * best[3]),
                best[4],
                note.pitch().stiffness());
    }

    /** A pattern search: each figure, and each pair against one another, with ever smaller steps. */
    private double[] descend(double[] start) {
        double[] best = start;
        double least = cost(best);
        for (double step = 2; step > 1.02; step = Math.sqrt(step)) {
            for (boolean improved = true; improved; ) {
                improved = false;
                for (int move = 0; move < 36; move++) {
                    double[] next = best.clone();
                    int up = move / 6;
                    int down = move % 6;
                    Arrays.setAll(next, scaled(next, up, down, step));
                    double cost = up == down ? least : cost(next);
                    if (cost < least - 1e-3) {
                        best = next;
                        least = cost;
                        improved = true;
                    }
                }
            }
        }
        return best;
    }

    private static IntToDoubleFunction scaled(double[] figures, int up, int down, double step) {
        return i -> RealTimeMath.clamp(figures[i] * (i == up ? step : i == down ? 1 / step : 1), LEAST[i], MOST[i]);
    }

    /** The mean difference in dB, with each group at its own best level. The first frame is the attack, and is left out. */
    private double cost(double[] figures) {
        double hz = grid.hz();
        prompt.aim(hz, RealTimeMath.LN_1000 / figures[0], RealTimeMath.LN_1000 / figures[1], Integer.MAX_VALUE);
        after.aim(
                hz,
                RealTimeMath.LN_1000 / (figures[0] * figures[2]),
                RealTimeMath.LN_1000 / (figures[1] * figures[3]),
                Integer.MAX_VALUE);
        double sum = 0;
        int cells = 0;
        for (int band = grid.firstGroup(); band < grid.levels().length; band++) {
            double[] measured = grid.levels()[band];
            double floor = note.floors()[band];
            double[] model = levels(band, figures[4]);
            double[] lacks = IntStream.range(1, model.length)
                    .filter(frame -> measured[frame] > floor)
                    .mapToDouble(frame -> measured[frame] - model[frame])
                    .toArray();
            double offset = lacks.length == 0 ? -1e9 : Signals.median(lacks);
            for (int frame = 1; frame < model.length; frame++) {
                sum += (frame <= EARLY_FRAMES ? EARLY_WEIGHT : 1)
                        * Math.abs(Math.max(floor, measured[frame]) - Math.max(floor, model[frame] + offset));
            }
            cells += lacks.length;
        }
        double pull = IntStream.range(2, figures.length)
                .mapToDouble(i -> StrictMath.pow(StrictMath.log(figures[i] / USUAL[i]), 2))
                .sum();
        return sum / Math.max(1, cells) + PULL * pull;
    }

    /** A few partials stand for the group; in each, the two planes decay apart and beat. */
    private double[] levels(int band, double share) {
        double[] power = new double[grid.frames()];
        double width = grid.edges()[band + 1] - grid.edges()[band];
        int count = (int) Math.min(PARTIALS_PER_GROUP, width);
        for (int i = 0; i < count; i++) {
            double hz = grid.hz() * (grid.edges()[band] + width * (i + 0.5) / count);
            double beat = 2
                    * Math.PI
                    * hz
                    * LoopLayout.beatSemitones(grid.hz())
                    * RealTimeMath.LN_2
                    / 12
                    * PartialGrid.HOP_SECONDS;
            double promptFall = StrictMath.exp(-prompt.decayRateAt(hz) * PartialGrid.HOP_SECONDS);
            double afterFall = StrictMath.exp(-after.decayRateAt(hz) * PartialGrid.HOP_SECONDS);
            double first = 1 - share;
            double second = share;
            for (int frame = 0; frame < power.length; frame++) {
                power[frame] += first * first + second * second + 2 * first * second * RealTimeMath.cos(beat * frame);
                first *= promptFall;
                second *= afterFall;
            }
        }
        return Arrays.stream(power).map(Signals::decibels).toArray();
    }
}
