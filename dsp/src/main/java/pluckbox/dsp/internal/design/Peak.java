package pluckbox.dsp.internal.design;

import org.hipparchus.complex.Complex;

/**
 * One mode of a body, as measured or published.
 *
 * @param q 0 for a real pole with its corner at {@code hz}; with {@code hz} 0 as well, a direct path
 * @param gain the height of the mode's own peak in the frequency response
 * @param phase the starting phase of its decaying cosine, in radians
 */
public record Peak(double hz, double q, double gain, double phase) {
    public Peak(double hz, double q, double gain) {
        this(hz, q, gain, 0);
    }

    /** The mode of a pole at s = -decay + j angular frequency, both per second. */
    public static Peak ofPole(Complex s, double gain) {
        return new Peak(s.getImaginary() / 2 / Math.PI, -s.getImaginary() / 2 / s.getReal(), gain);
    }

    public double bandwidthHz() {
        return hz / q;
    }

    /** The decay rate of the amplitude, in nepers a second. */
    public double decayRate() {
        return q == 0 ? 2 * Math.PI * hz : Math.PI * bandwidthHz();
    }

    public Peak times(double factor) {
        return new Peak(hz, q, gain * factor, phase);
    }
}
