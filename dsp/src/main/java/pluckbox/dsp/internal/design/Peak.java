package pluckbox.dsp.internal.design;

/**
 * One mode of a body as it is measured or published.
 *
 * @param gain the height of the mode's own peak in the frequency response; its sign is the mode's polarity
 */
public record Peak(double hz, double q, double gain) {
    public double bandwidthHz() {
        return hz / q;
    }

    /** The amplitude at which the mode starts to ring, in units a second. */
    double amplitude() {
        return gain * 2 * Math.PI * bandwidthHz();
    }

    /** The energy that the mode still has after some time. */
    double energyAfter(double seconds) {
        return gain * gain * bandwidthHz() * StrictMath.exp(-2 * Math.PI * bandwidthHz() * seconds);
    }
}
