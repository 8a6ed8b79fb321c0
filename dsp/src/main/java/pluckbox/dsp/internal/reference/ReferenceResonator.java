package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.real;

import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.ResonatorCoefficients;

/** The state of one body mode; see {@link ResonatorCoefficients}. */
public final class ReferenceResonator {
    private double re;
    private double im;

    /** What the mode adds to its input on this frame. */
    public double inPhase() {
        return re;
    }

    double quadrature() {
        return im;
    }

    /** Takes this frame's input, and moves on to the next. */
    public void feed(ResonatorCoefficients mode, double input) {
        double poleRe = real(mode.poleReQ30, COEFFICIENT_BITS);
        double poleIm = real(mode.poleImQ30, COEFFICIENT_BITS);
        double nextRe = poleRe * re - poleIm * im + real(mode.feedReQ30, COEFFICIENT_BITS) * input;
        im = poleIm * re + poleRe * im + real(mode.feedImQ30, COEFFICIENT_BITS) * input;
        re = nextRe;
    }

    void saturate(double limit) {
        re = RealTimeMath.clamp(re, -limit, limit);
        im = RealTimeMath.clamp(im, -limit, limit);
    }

    void clear() {
        re = 0;
        im = 0;
    }
}
