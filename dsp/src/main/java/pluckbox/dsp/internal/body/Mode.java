package pluckbox.dsp.internal.body;

/**
 * A ringing mode that is played as the resonator A(z/r)/A(z).
 *
 * @param q as played, after any artificial damping
 * @param measuredQ as the instrument had it
 * @param isolationHz how much wider than the poles the zeros are: r = exp(-pi isolation / rate). Stated in Hz, it
 *     gives the same peak at every rate.
 */
public record Mode(double hz, double q, double measuredQ, double isolationHz) {
    public static final double MIN_HZ = 20;
    public static final double MAX_HZ = 20_000;
    public static final double MIN_Q = 0.5;

    /** No resonator rings longer than this, whatever a file or the air damping asks for. */
    public static final double MAX_Q = 200;

    public static final double MAX_ISOLATION_HZ = 400;

    public Mode {
        requirePlayable(hz, q, measuredQ);
        if (!(isolationHz > 0 && isolationHz <= MAX_ISOLATION_HZ)) {
            throw new IllegalArgumentException("an isolation of " + isolationHz + " Hz cannot be played");
        }
    }

    static void requirePlayable(double hz, double q, double measuredQ) {
        if (!(hz >= MIN_HZ
                && hz <= MAX_HZ
                && q >= MIN_Q
                && q <= MAX_Q
                && measuredQ > 0
                && Double.isFinite(measuredQ))) {
            throw new IllegalArgumentException("a mode at " + hz + " Hz with Q " + q + " cannot be played");
        }
    }

    public double bandwidthHz() {
        return hz / q;
    }
}
