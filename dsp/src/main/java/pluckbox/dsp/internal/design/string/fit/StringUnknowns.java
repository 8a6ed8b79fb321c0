package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.math.RealTimeMath;

/** A string's figures as the logarithms that the fit moves. The second plane's are multiples of the first's. */
final class StringUnknowns {
    static final int COUNT = 9;

    /** Decay, treble and shelf come first, then the second plane's multiple of each, and then these. */
    static final int SHARE = 6;

    static final int SHELF_HZ = 7;
    static final int BEAT = 8;

    private static final double[] LEAST = {0.08, 0.008, 0.5, 1, 0.5, 0.01, 0.02, 200, 0.03};
    private static final double[] MOST = {25, 40, 1_500, 15, 40, 2, 0.8, 6_000, 2};

    /** At note 60. */
    private static final double[] USUAL = {1.5, 0.4, 20, 3.5, 4, 0.3, 0.35, 1_000, 0.5};

    /** The factor by which each figure usually grows with an octave up. */
    private static final double[] TREND = {0.75, 1.3, 1, 1, 1, 1, 1, 1.3, 0.8};

    /** No recording is long enough to show a slower decay. */
    private static final double LONGEST_SECONDS = 28;

    private StringUnknowns() {}

    static double[] usual(int key) {
        double[] logs = new double[COUNT];
        Arrays.setAll(logs, i -> StrictMath.log(USUAL[i]) + StrictMath.log(TREND[i]) * (key - 60) / 12);
        return logs;
    }

    static double bounded(int index, double log) {
        return RealTimeMath.clamp(log, StrictMath.log(LEAST[index]), StrictMath.log(MOST[index]));
    }

    static StringCurves.Point point(int key, double[] logs, double stiffness) {
        double[] figures = Arrays.stream(logs).map(StrictMath::exp).toArray();
        return new StringCurves.Point(
                key,
                figures[0],
                figures[1],
                Math.min(LONGEST_SECONDS, figures[0] * figures[3]),
                Math.min(StringCurves.Point.MOST_SECONDS, figures[1] * figures[4]),
                figures[SHARE],
                stiffness,
                figures[2],
                Math.min(StringCurves.Point.MOST_SHELF, figures[2] * figures[5]),
                figures[SHELF_HZ],
                figures[BEAT]);
    }
}
