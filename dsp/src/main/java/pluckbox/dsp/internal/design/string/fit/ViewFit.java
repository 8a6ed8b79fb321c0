package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Predicts the cells of one view from {@link Envelopes}, and gives their differences from a recording's to the
 * equations. The recording's noise is added to the prediction, so nothing is gained by imitating it.
 */
final class ViewFit {
    /** Cells count less and less from about this far below the loudest. */
    private static final double FLOOR_DB = 58;

    /** The loudest cells count this much more, falling to none over the range. */
    private static final double LOUD_WEIGHT = 2;

    private static final double LOUD_RANGE_DB = 25;

    /** The weights of a view's heard cells add up to this. */
    static final double VIEW_WEIGHT = 300;

    private static final double VALLEY_WEIGHT = 4;
    private static final double SOFTNESS_DB = 1.5;
    private static final double MOST_CORRECTION = 30;
    private static final double NEGLIGIBLE_SHARE = 0.003;
    private static final double DB_PER_NEPER = 10 / StrictMath.log(10);

    private final int bands;
    private final TimeGrid.Window[] windows;
    private final BandWeights weights;
    private final int[][] sourcesOfBand;
    private final double[] noise;
    private final double floor;
    private final float[] wantedDb;
    private final float[] cellWeights;

    /** What the engine really played over what was predicted for it. */
    private final float[] corrections;

    private ViewFit(TimeGrid.Window[] windows, BandWeights weights, float[] wanted, double[] noise, double floor) {
        this.windows = windows;
        this.weights = weights;
        this.noise = noise;
        this.floor = floor;
        bands = noise.length;
        sourcesOfBand = IntStream.range(0, bands)
                .mapToObj(band -> IntStream.range(0, weights.steady().length)
                        .filter(source -> weights.steady()[source][band] > 0 || onsetWeight(source, band) > 0)
                        .toArray())
                .toArray(int[][]::new);
        wantedDb = new float[wanted.length];
        cellWeights = new float[wanted.length];
        corrections = new float[wanted.length];
        Arrays.fill(corrections, 1);
        for (int cell = 0; cell < wanted.length; cell++) {
            wantedDb[cell] = (float) Signals.decibels(wanted[cell] + floor);
        }
    }

    static ViewFit of(View view, BandWeights weights, float[] wanted, double[] noise) {
        TimeGrid.Window[] windows = new TimeGrid.Window[wanted.length / view.bands];
        Arrays.setAll(windows, t -> TimeGrid.Window.of((t - 1) * view.frame / 2, view.frame));
        double top = IntStream.range(0, wanted.length)
                .mapToDouble(cell -> wanted[cell])
                .max()
                .orElseThrow();
        ViewFit fit = new ViewFit(windows, weights, wanted, noise, top * RealTimeMath.gainOfDecibels(-2 * FLOOR_DB));
        long heard = IntStream.range(0, wanted.length)
                .filter(cell -> wanted[cell] > 2 * fit.floor)
                .count();
        for (int cell = 0; cell < wanted.length; cell++) {
            double loudness = Math.max(0, 1 - (Signals.decibels(top) - fit.wantedDb[cell]) / LOUD_RANGE_DB);
            fit.cellWeights[cell] = (float) (VIEW_WEIGHT / heard * (1 + LOUD_WEIGHT * loudness));
        }
        return fit;
    }

    static ViewFit ofValleys(BandWeights weights, float[] wanted, double[] noise, double hz) {
        TimeGrid.Window[] window = {TimeGrid.Window.of(NoteSpectra.LEAD, NoteSpectra.valleyFrame(hz))};
        ViewFit fit = new ViewFit(window, weights, wanted, noise, NoteSpectra.VALLEY_FLOOR / 2);
        Arrays.fill(fit.cellWeights, (float) VALLEY_WEIGHT);
        return fit;
    }

    private double onsetWeight(int source, int band) {
        return source < weights.onset().length ? weights.onset()[source][band] : 0;
    }

    /** Makes the prediction for these envelopes agree with the cells that the engine played, times {@code scale}. */
    void correct(Envelopes envelopes, float[] played, double scale) {
        for (int t = 0; t < windows.length; t++) {
            Frame frame = new Frame(envelopes, windows[t]);
            for (int band = 0; band < bands; band++) {
                double ratio = (scale * played[t * bands + band] + floor / 4) / (frame.power(band) + floor / 4);
                corrections[t * bands + band] = (float) RealTimeMath.clamp(ratio, 1 / MOST_CORRECTION, MOST_CORRECTION);
            }
        }
    }

    /** The unknowns are those of {@link NoteModel}, and then the steps of the ring's and the modes' decay rates. */
    void addTo(NormalEquations equations, Envelopes envelopes) {
        for (int t = 0; t < windows.length; t++) {
            Frame frame = new Frame(envelopes, windows[t]);
            frame.findSlopes();
            for (int band = 0; band < bands; band++) {
                int cell = t * bands + band;
                double predicted = corrections[cell] * frame.power(band) + noise[band] + floor;
                frame.giveSlopes(equations, band, corrections[cell] / predicted);
                equations.addAbsolute(Signals.decibels(predicted) - wantedDb[cell], cellWeights[cell], SOFTNESS_DB);
            }
        }
    }

    /** The sources under one window. */
    private final class Frame {
        private final Envelopes envelopes;
        private final TimeGrid.Window window;
        private final int groups;
        private final double onset;
        private final double[] powers;

        /** By each of the {@link StringUnknowns} for a partial, and by the log of its decay rate for the wood. */
        private final double[][] slopes;

        private final double[] stringSlopes = new double[StringUnknowns.COUNT];

        Frame(Envelopes envelopes, TimeGrid.Window window) {
            this.envelopes = envelopes;
            this.window = window;
            groups = envelopes.startPowers.length;
            onset = window.weightAt(envelopes.onsetTime);
            powers = new double[envelopes.powers.length];
            slopes = new double[powers.length][];
            Arrays.setAll(powers, source -> window.mean(envelopes.powers[source]));
        }

        void findSlopes() {
            for (int source = 0; source < powers.length; source++) {
                slopes[source] = new double[source < groups ? StringUnknowns.COUNT : envelopes.slopes[source].length];
                for (int i = 0; i < envelopes.slopes[source].length; i++) {
                    double slope = window.mean(envelopes.slopes[source][i]);
                    for (int unknown = 0; unknown < slopes[source].length; unknown++) {
                        slopes[source][unknown] +=
                                source < groups ? slope * envelopes.chain[source][i][unknown] : slope;
                    }
                }
            }
        }

        private double part(int source, int band) {
            double steady = weights.steady()[source][band] * powers[source];
            return source < groups
                    ? steady + onset * onsetWeight(source, band) * envelopes.startPowers[source]
                    : steady;
        }

        double power(int band) {
            double sum = 0;
            for (int source : sourcesOfBand[band]) {
                sum += part(source, band);
            }
            return sum;
        }

        /** The derivatives of a cell's dB, of which a unit of power is the given share. */
        void giveSlopes(NormalEquations equations, int band, double shareOfUnit) {
            Arrays.fill(stringSlopes, 0);
            boolean anyPartial = false;
            for (int source : sourcesOfBand[band]) {
                double share = shareOfUnit * part(source, band);
                if (share < NEGLIGIBLE_SHARE) {
                    continue;
                }
                equations.slope(source, share);
                double scale = DB_PER_NEPER * shareOfUnit * weights.steady()[source][band];
                if (source < groups) {
                    anyPartial = true;
                    for (int unknown = 0; unknown < stringSlopes.length; unknown++) {
                        stringSlopes[unknown] += scale * slopes[source][unknown];
                    }
                } else if (source >= groups + Wood.RING) {
                    int rate = source - groups - Wood.RING;
                    equations.slope(powers.length + StringUnknowns.COUNT + rate, scale * slopes[source][0]);
                }
            }
            for (int unknown = 0; anyPartial && unknown < stringSlopes.length; unknown++) {
                equations.slope(powers.length + unknown, stringSlopes[unknown]);
            }
        }
    }
}
