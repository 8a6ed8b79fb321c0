package pluckbox.firmware.internal.panel;

import pluckbox.config.internal.board.Board;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Turns an ADC's noisy readings into a position that does not change while the pot is still.
 *
 * <p>There are three stages, all in 10-bit counts. A one-pole low-pass, mean += (reading - mean) / 4, is bypassed by a
 * fast turn. Hysteresis (backlash) a little wider than the noise follows. Last comes a minimum step, which is smaller
 * while the pot is moving. The last 1% at each end of the travel is a dead zone, so that 0 and 1 can be reached.
 */
final class PotFilter {
    private static final double COUNTS = 1_023;
    private static final double SMOOTHING = 0.25;
    private static final double FAST_COUNTS = 12;
    private static final double BACKLASH_COUNTS = 3.25;
    private static final double RESTING_STEP = 3.5;
    private static final double MOVING_STEP = 1;
    private static final long REST_NANOS = 250_000_000;
    private static final double END_COUNTS = 10;

    /** The log taper is (81^x - 1) / 80, which gives the usual 10% at half travel. The antilog taper is its inverse. */
    private static final double LOG_RATIO = 81;

    private final Board.Travel travel;
    private double mean = Double.NaN;
    private double afterBacklash;
    private double accepted;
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
            afterBacklash = counts;
        }
        mean += (counts - mean) * SMOOTHING;
        afterBacklash = RealTimeMath.clamp(afterBacklash, mean - BACKLASH_COUNTS, mean + BACKLASH_COUNTS);
        if (!first
                && Math.abs(afterBacklash - accepted)
                        < (nowNanos - movedNanos < REST_NANOS ? MOVING_STEP : RESTING_STEP)) {
            return false;
        }
        double before = position;
        accepted = afterBacklash;
        movedNanos = first ? nowNanos - REST_NANOS : nowNanos;
        double low = travel.low() * COUNTS + END_COUNTS;
        double turned = RealTimeMath.clamp((accepted - low) / (travel.high() * COUNTS - END_COUNTS - low), 0, 1);
        position = applyTaper(travel.inverted() ? 1 - turned : turned, travel.taper());
        return !first && position != before;
    }

    /** The position after calibration and taper, from 0 to 1. */
    double position() {
        return position;
    }

    private static double applyTaper(double turned, Board.Taper taper) {
        return turned == 1
                ? 1
                : switch (taper) {
                    case LINEAR -> turned;
                    case LOG -> StrictMath.expm1(turned * StrictMath.log(LOG_RATIO)) / (LOG_RATIO - 1);
                    case ANTILOG -> StrictMath.log1p(turned * (LOG_RATIO - 1)) / StrictMath.log(LOG_RATIO);
                };
    }

    /** The inverse of the calibration and taper: the reading that gives a position. */
    static double levelFor(double position, Board.Travel travel) {
        double turned = applyTaper(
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
