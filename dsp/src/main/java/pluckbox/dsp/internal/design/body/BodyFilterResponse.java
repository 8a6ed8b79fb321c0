package pluckbox.dsp.internal.design.body;

import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.BankMode;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.DelayLoop;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.reference.ReferenceLoop;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;

/** The frequency response of the delay loops and the parallel bank of a {@link BodyFilter}, at 48 kHz. */
final class BodyFilterResponse {
    private BodyFilterResponse() {}

    static double powerGain(BodyFilter bodyFilter, double hz) {
        double angle = 2 * Math.PI * hz / Knock.RATE_HZ;
        Complex gain = Complex.ONE;
        for (BankMode mode : bodyFilter.bank()) {
            gain = gain.add(bankTerm(
                    mode.hz(), mode.q(), new Complex(mode.gainRe(), mode.gainIm()), Polynomials.phasor(-angle)));
        }
        for (DelayLoop loop : bodyFilter.loops()) {
            double delay = loop.delaySamples(Knock.RATE_HZ);
            double fraction = delay - (int) delay;
            double pole = loop.pole(Knock.RATE_HZ);
            Complex roundTrip = Polynomials.response(new double[] {1 - fraction, fraction}, angle)
                    .multiply(Polynomials.phasor(-angle * (int) delay))
                    .multiply(loop.gain() * (1 - pole))
                    .divide(Polynomials.response(new double[] {1, -pole}, angle));
            gain = gain.multiply(roundTrip
                    .multiply(loop.depth())
                    .divide(Complex.ONE.subtract(roundTrip))
                    .add(1));
        }
        return gain.norm() * gain.norm();
    }

    /** The response of one mode of the bank, where {@code delay} is 1/z. */
    static Complex bankTerm(double hz, double q, Complex gain, Complex delay) {
        double halfWidth = Math.PI * hz / q / Knock.RATE_HZ;
        Complex pole = Polynomials.phasor(2 * Math.PI * hz / Knock.RATE_HZ).multiply(StrictMath.exp(-halfWidth));
        Complex upper = pole.multiply(delay);
        Complex lower = pole.conjugate().multiply(delay);
        return gain.multiply(upper)
                .divide(Complex.ONE.subtract(upper))
                .add(gain.conjugate().multiply(lower).divide(Complex.ONE.subtract(lower)))
                .multiply(halfWidth);
    }

    /** Removes the delay loops from a response by inverse filtering. */
    static double[] remove(double[] response, BodyFilter bodyFilter) {
        double[] residual = response.clone();
        for (DelayLoop loop : bodyFilter.loops()) {
            ReferenceLoop state = new ReferenceLoop(BodyFilterCoefficients.Loop.of(loop, Knock.RATE_HZ));
            for (int n = 0; n < residual.length; n++) {
                residual[n] -= state.advance();
                state.feed(residual[n], Double.MAX_VALUE);
            }
        }
        return residual;
    }
}
