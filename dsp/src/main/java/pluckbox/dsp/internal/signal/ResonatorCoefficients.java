package pluckbox.dsp.internal.signal;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * A(z/r)/A(z) in coupled form, with a complex state s: y = x + Re s, then s = pole s + feed x.
 *
 * <p>Unlike a direct-form biquad, this keeps its precision at 100 Hz, and its output stays continuous when the
 * coefficients change.
 */
public final class ResonatorCoefficients {
    /** Modes above this part of the rate are left out. */
    private static final double HIGHEST_FREQUENCY = 0.45;

    public int poleReQ30;
    public int poleImQ30;
    public int feedReQ30;
    public int feedImQ30;

    /** Sets pole = R e^jw, and feed = 2 pole (1 - r)(1 - r e^-2jw) / (1 - e^-2jw), twice the residue there. */
    public void tune(double hz, double bandwidthHz, double isolationHz, int rateHz) {
        double angle = angle(hz, rateHz);
        double r = StrictMath.exp(-Math.PI * isolationHz / rateHz);
        double residueIm = -(1 - r) * (1 - r) * RealTimeMath.cos(angle) / RealTimeMath.sin(angle);
        tuneToResidue(hz, bandwidthHz, 1 - r * r, residueIm, rateHz);
    }

    private static double angle(double hz, int rateHz) {
        return 2 * Math.PI * Math.min(hz / rateHz, HIGHEST_FREQUENCY);
    }

    /** Sets the pole, and feed = pole times the given number. */
    public void tuneToResidue(double hz, double bandwidthHz, double residueRe, double residueIm, int rateHz) {
        double angle = angle(hz, rateHz);
        double sine = RealTimeMath.sin(angle);
        double cosine = RealTimeMath.cos(angle);
        double radius = StrictMath.exp(-Math.PI * bandwidthHz / rateHz);

        double feed = hz / rateHz > HIGHEST_FREQUENCY ? 0 : radius;
        poleReQ30 = Formats.q30(radius * cosine);
        poleImQ30 = Formats.q30(radius * sine);
        feedReQ30 = Formats.q30(feed * (cosine * residueRe - sine * residueIm));
        feedImQ30 = Formats.q30(feed * (sine * residueRe + cosine * residueIm));
    }

    /** Shrinks the pole to at most {@code radius}. */
    public void choke(double radius) {
        double re = Formats.real(poleReQ30, Formats.COEFFICIENT_BITS);
        double im = Formats.real(poleImQ30, Formats.COEFFICIENT_BITS);
        double shrink = radius / Math.max(radius, Math.sqrt(re * re + im * im));
        poleReQ30 = Formats.q30(re * shrink);
        poleImQ30 = Formats.q30(im * shrink);
    }
}
