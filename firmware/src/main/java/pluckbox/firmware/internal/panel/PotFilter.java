package pluckbox.firmware.internal.panel;

import pluckbox.config.internal.board.Board;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Turns a converter's noisy readings into a position that stands still when the pot does.
 *
 * <p>In counts of 10 bits: a running mean, which a fast turn bypasses; then backlash a little wider than the noise;
 * then a threshold, which is finer while the pot is moving. The last hundredth at each end of the travel is the end.
 */
final class PotFilter {
    private static final double COUNTS = 1_023;
    private static final double MEAN_SHARE = 0.25;
    private static final double FAST_COUNTS = 12;
    private static final double BACKLASH_COUNTS = 3.25;
    private static final double RESTING_STEP = 3.5;
    private static final double MOVING_STEP = 1;
    private static final long REST_NANOS = 250_000_000;
    private static final double END_COUNTS = 10;

    /** A log pot's usual law: a tenth at the middle of its travel. */
    private static final double LOG_RATIO = 81;

    private final Board.Travel travel;
    private double mean = Double.NaN;
    private double held;
    private double taken;
    private double position;
    private long movedNanos;

    PotFilter(Board.Travel travel) {
        this.travel = travel;
    }

    /** Takes a reading from 0 to 1, and tells whether the position has changed. The first reading only sets it. */
    boolean sample(double level, long nowNanos) {
        double counts = level * COUNTS;
        boolean first = Double.isNaN(mean);
        if (first || Math.abs(counts - mean) > FAST_COUNTS) {
            mean = counts;
            held = counts;
        }
        mean += (counts - mean) * MEAN_SHARE;
        held = RealTimeMath.clamp(held, mean - BACKLASH_COUNTS, mean + BACKLASH_COUNTS);
        if (!first && Math.abs(held - taken) < (nowNanos - movedNanos < REST_NANOS ? MOVING_STEP : RESTING_STEP)) {
            return false;
        }
        double before = position;
        taken = held;
        movedNanos = first ? nowNanos - REST_NANOS : nowNanos;
        double low = travel.low() * COUNTS + END_COUNTS;
        double turned = RealTimeMath.clamp((taken - low) / (travel.high() * COUNTS - END_COUNTS - low), 0, 1);
        position = bent(travel.inverted() ? 1 - turned : turned, travel.taper());
        return !first && position != before;
    }

    /** From 0 to 1. */
    double position() {
        return position;
    }

    private static double bent(double turned, Board.Taper taper) {
        return turned == 1
                ? 1
                : switch (taper) {
                    case LINEAR -> turned;
                    case LOG -> StrictMath.expm1(turned * StrictMath.log(LOG_RATIO)) / (LOG_RATIO - 1);
                    case ANTILOG -> StrictMath.log1p(turned * (LOG_RATIO - 1)) / StrictMath.log(LOG_RATIO);
                };
    }

    /** The reading that gives a position. */
    static double levelFor(double position, Board.Travel travel) {
        double turned = bent(
                position,
                switch (travel.taper()) {
                    case LINEAR -> Board.Taper.LINEAR;
                    case LOG -> Board.Taper.ANTILOG;
                    case ANTILOG -> Board.Taper.LOG;
                });
        turned = travel.inverted() ? 1 - turned : turned;
        double end = turned == 0 || turned == 1 ? 0 : END_COUNTS / COUNTS;
        return travel.low() + end + turned * (travel.high() - travel.low() - 2 * end);
    }
}
