package pluckbox.dsp.internal.design.string.fit;

import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Pools what each note says of the decay of the wood's bands and modes, which all notes share. */
final class WoodDecayFit {
    /** What the rates so far weigh against the notes' evidence, so that a band which no note shows stays as it is. */
    private static final double INERTIA = 5;

    /** Any longer, and it would be the room or an open string that rings. */
    private static final double LONGEST_RING_SECONDS = 1.2;

    private static final int TRIED_TIMES = 40;
    private static final double[] TRIED_CORNERS_HZ = {250, 400, 600, 900, 1_400, 2_000, 3_000, 4_500};

    private WoodDecayFit() {}

    static SharedBody of(SharedBody body, List<NoteFit> notes) {
        double[] weights = IntStream.range(0, Wood.BANDS + body.modes().size())
                .mapToDouble(i -> INERTIA
                        + notes.stream()
                                .mapToDouble(note -> note.rateWeights[i])
                                .sum())
                .toArray();
        double[] steps = IntStream.range(0, weights.length)
                .mapToDouble(i -> notes.stream()
                                .mapToDouble(note -> note.rateWeights[i] * note.rateSteps[i])
                                .sum()
                        / weights[i])
                .toArray();
        List<Wood.LowMode> modes = IntStream.range(0, body.modes().size())
                .mapToObj(i -> {
                    Wood.LowMode mode = body.modes().get(i);
                    double seconds = mode.seconds() * StrictMath.exp(-steps[Wood.BANDS + i]);
                    return new Wood.LowMode(mode.hz(), RealTimeMath.clamp(seconds, 0.1, Wood.MOST_SECONDS));
                })
                .toList();
        double[] rates = IntStream.range(0, Wood.BANDS)
                .mapToDouble(band -> body.decay().rateAt(Wood.bandHz(band)) * StrictMath.exp(steps[band]))
                .toArray();
        return new SharedBody(body.dynamics(), nearestShelf(rates, weights), modes, body.bloom());
    }

    /** A search over a grid, on which the treble never rings longer than the bass. */
    private static Wood.Decay nearestShelf(double[] rates, double[] weights) {
        Wood.Decay best = Wood.GENERIC.decay();
        double least = Double.MAX_VALUE;
        for (double cornerHz : TRIED_CORNERS_HZ) {
            for (int low = 0; low < TRIED_TIMES; low++) {
                for (int high = low; high < TRIED_TIMES; high++) {
                    Wood.Decay decay = new Wood.Decay(triedSeconds(low), triedSeconds(high), cornerHz);
                    double cost = 0;
                    for (int band = 0; band < Wood.BANDS; band++) {
                        double rate = decay.rateAt(Wood.bandHz(band));
                        cost += weights[band] * (rate / rates[band] + rates[band] / rate - 2);
                    }
                    if (cost < least) {
                        least = cost;
                        best = decay;
                    }
                }
            }
        }
        return best;
    }

    private static double triedSeconds(int index) {
        return LONGEST_RING_SECONDS * RealTimeMath.exp2(-index / 8.0);
    }
}
