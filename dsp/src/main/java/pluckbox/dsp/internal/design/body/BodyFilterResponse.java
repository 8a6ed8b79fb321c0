package pluckbox.dsp.internal.design.body;

import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.BankMode;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.DelayLoop;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.reference.ReferenceLoop;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;

/** The delay loops and the bank of a {@link BodyFilter}, as the engine plays them at the workshop's rate. */
final class BodyFilterResponse {
    private BodyFilterResponse() {}

    static double powerGain(BodyFilter bodyFilter, double hz) {
        double angle = 2 * Math.PI * hz / Knock.RATE_HZ;
        Complex gain = Complex.ONE;
        for (BankMode mode : bodyFilter.bank()) {
            gain = gain.add(
                    bankTerm(mode.hz(), mode.q(), new Complex(mode.gainRe(), mode.gainIm()), Polynomials.turn(-angle)));
        }
        for (DelayLoop loop : bodyFilter.loops()) {
            double delay = loop.delaySamples(Knock.RATE_HZ);
            double fraction = delay - (int) delay;
            double pole = loop.pole(Knock.RATE_HZ);
            Complex round = Polynomials.response(new double[] {1 - fraction, fraction}, angle)
                    .multiply(Polynomials.turn(-angle * (int) delay))
                    .multiply(loop.gain() * (1 - pole))
                    .divide(Polynomials.response(new double[] {1, -pole}, angle));
            gain = gain.multiply(round.multiply(loop.depth())
                    .divide(Complex.ONE.subtract(round))
                    .add(1));
        }
        return gain.norm() * gain.norm();
    }

    /** What one bank mode adds, where one sample's delay is {@code delay}. */
    static Complex bankTerm(double hz, double q, Complex gain, Complex delay) {
        double halfWidth = Math.PI * hz / q / Knock.RATE_HZ;
        Complex pole = Polynomials.turn(2 * Math.PI * hz / Knock.RATE_HZ).multiply(StrictMath.exp(-halfWidth));
        Complex upper = pole.multiply(delay);
        Complex lower = pole.conjugate().multiply(delay);
        return gain.multiply(upper)
                .divide(Complex.ONE.subtract(upper))
                .add(gain.conjugate().multiply(lower).divide(Complex.ONE.subtract(lower)))
                .multiply(halfWidth);
    }

    /** Divides the loops out of a response. */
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
