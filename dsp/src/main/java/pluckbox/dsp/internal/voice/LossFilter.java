package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * Designs the pole and the shelf, which make a string's partials die faster than its fundamental. The pole's loss grows with the square of frequency. The
 * shelf's does so up to its corner, and then levels off.
 */
final class LossFilter {
    /** The two may cause at most this share of the fundamental's loss; the rest keeps the gain at DC below 1. */
    private static final double MOST_SHARE = 0.8;

    private static final double TREBLE_HZ = 4_000;

    /** The shelf's corner is at most this share of the rate. */
    private static final double HIGHEST_CORNER = 0.125;

    private int feedQ15;
    private int cornerQ8;
    private int depthQ12;

    /** The corner is where tan(w / 2) = corner / (2 - corner). */
    void setCorner(double hz, int rateHz) {
        double half = Math.PI * Math.min(hz / rateHz, HIGHEST_CORNER);
        double sine = RealTimeMath.sin(half);
        cornerQ8 = Math.max(1, Formats.fixed(2 * sine / (sine + RealTimeMath.cos(half)), Formats.SHELF_CORNER_BITS));
    }

    /**
     * Chooses the pole and the shelf's depth. All losses are in nepers for each round of the loop.
     *
     * @param versine 1 - cos w at the fundamental
     * @param trebleLoss what the pole is to take from a partial at 4 kHz
     * @param shelfLoss what the shelf is to take far above its corner
     */
    void design(double versine, double fundamentalLoss, double trebleLoss, double shelfLoss, int rateHz) {
        // With spread = pole / (1 - pole)^2, the pole takes about spread (1 - cos w) nepers.
        double trebleAngle = 2 * Math.PI * TREBLE_HZ / rateHz;
        double spread = 2 * trebleLoss / (trebleAngle * trebleAngle);
        // 2 x / (2 + x) is close to 1 - exp(-x).
        double depth = Math.min(StringCoefficients.MOST_SHELF_DEPTH, (2 - corner()) * shelfLoss / (2 + shelfLoss));
        double wanted =
                spread * versine + (depth == 0 ? 0 : depth * (2 - corner()) * versine / highpassDenominator(versine));
        double allowed = MOST_SHARE * fundamentalLoss;
        double share = allowed / (wanted + allowed);
        feedQ15 = Formats.fixed(2 / (1 + Math.sqrt(4 * share * spread + 1)), Formats.LOOP_BITS);
        depthQ12 = (int) (share * depth * (1 << Formats.SHELF_DEPTH_BITS));
    }

    private double highpassDenominator(double versine) {
        return corner() * corner() + 2 * (1 - corner()) * versine;
    }

    /** The power gain of both at the angle w whose 1 - cos w is given. */
    double power(double versine) {
        double pole = feed() * feed() / (feed() * feed() + 2 * (1 - feed()) * versine);
        return depthQ12 == 0
                ? pole
                : pole * (1 - 2 * depth() * (2 - corner() - depth()) * versine / highpassDenominator(versine));
    }

    double feed() {
        return Formats.real(feedQ15, Formats.LOOP_BITS);
    }

    double corner() {
        return Formats.real(cornerQ8, Formats.SHELF_CORNER_BITS);
    }

    double depth() {
        return Formats.real(depthQ12, Formats.SHELF_DEPTH_BITS);
    }

    int feedQ15() {
        return feedQ15;
    }

    int cornerQ8() {
        return cornerQ8;
    }

    int depthQ12() {
        return depthQ12;
    }
}
