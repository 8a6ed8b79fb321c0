package pluckbox.dsp.internal.body;

/**
 * A near-harmonic series of modes in one filtered delay loop L: the filter (1 - (1 - depth) L) / (1 - L).
 *
 * @param gain what is left after one round, at DC
 * @param cornerHz of the one-pole lowpass in the loop
 */
public record DelayLoop(double hz, double gain, double cornerHz, double depth) {
    public static final double MIN_HZ = 30;
    public static final double MAX_HZ = 2_000;
    public static final double MAX_GAIN = 0.995;

    public DelayLoop {
        if (!(hz >= MIN_HZ
                && hz <= MAX_HZ
                && gain > 0
                && gain <= MAX_GAIN
                && cornerHz >= hz
                && depth > 0
                && depth <= 1)) {
            throw new IllegalArgumentException("a delay loop at " + hz + " Hz cannot be played");
        }
    }

    public double pole(int rateHz) {
        return StrictMath.exp(-2 * Math.PI * cornerHz / rateHz);
    }

    /** The period, less the lowpass's phase delay at the fundamental. */
    public double delaySamples(int rateHz) {
        double angle = 2 * Math.PI * hz / rateHz;
        double pole = pole(rateHz);
        return (2 * Math.PI - StrictMath.atan2(pole * StrictMath.sin(angle), 1 - pole * StrictMath.cos(angle))) / angle;
    }
}
