package pluckbox.dsp.internal.body;

/** (b0 + b1 / z + b2 / z^2) / (1 + a1 / z + a2 / z^2). */
public record Section(double b0, double b1, double b2, double a1, double a2) {
    /** A pole nearer to the unit circle would ring for minutes. */
    private static final double MOST_RADIUS = 1 - 2e-6;

    public double poleRadius() {
        double discriminant = a1 * a1 - 4 * a2;
        return discriminant < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(discriminant)) / 2;
    }

    public boolean isStable() {
        return poleRadius() <= MOST_RADIUS && Double.isFinite(b0 + b1 + b2);
    }

    public Section times(double gain) {
        return new Section(gain * b0, gain * b1, gain * b2, a1, a2);
    }

    /** The gain at an angle in radians a sample. */
    public double gain(double angle) {
        double cosine = StrictMath.cos(angle);
        double sine = StrictMath.sin(angle);
        return StrictMath.hypot((b0 + b2) * cosine + b1, (b0 - b2) * sine)
                / StrictMath.hypot((1 + a2) * cosine + a1, (1 - a2) * sine);
    }

    /** Puts the allpass (1/z - c) / (1 - c/z) in place of each delay. A positive c moves the response down. */
    public Section warped(double c) {
        if (b2 == 0 && a2 == 0) {
            double lead = 1 - a1 * c;
            return new Section((b0 - b1 * c) / lead, (b1 - b0 * c) / lead, 0, (a1 - c) / lead, 0);
        }
        double[] b = warp(b0, b1, b2, c);
        double[] a = warp(1, a1, a2, c);
        return new Section(b[0] / a[0], b[1] / a[0], b[2] / a[0], a[1] / a[0], a[2] / a[0]);
    }

    private static double[] warp(double p0, double p1, double p2, double c) {
        return new double[] {p0 - c * p1 + c * c * p2, (1 + c * c) * p1 - 2 * c * (p0 + p2), c * c * p0 - c * p1 + p2};
    }
}
