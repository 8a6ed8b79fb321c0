package pluckbox.dsp.internal.parameter;

/** How a key's velocity becomes the strength of its pluck: the choices of {@code velocity.curve}, in order. */
public enum VelocityCurve {
    LINEAR(1),
    SOFT(0.7),
    SOFTER(0.5),
    HARD(1.4),
    HARDER(2),
    FIXED(0);

    private static final VelocityCurve[] ALL = values();
    private static final int FIXED_VELOCITY = 100;

    private final double exponent;

    VelocityCurve(double exponent) {
        this.exponent = exponent;
    }

    public static VelocityCurve of(double value) {
        return ALL[(int) Math.round(value)];
    }

    /** 127 (velocity / 127)^exponent, and at least 1, since 0 would be a note-off. */
    public int apply(int velocity) {
        if (this == FIXED) {
            return FIXED_VELOCITY;
        }
        double curved = 127 * StrictMath.exp(exponent * StrictMath.log(velocity / 127.0));
        return Math.max(1, (int) Math.round(curved));
    }
}
