package pluckbox.dsp.internal.design;

/**
 * The power spectral density of a recording's background noise.
 *
 * @param density one-sided power per Hz with full scale at 1, at even steps from 0 Hz to half of {@link Knock#RATE_HZ}
 */
public record NoiseSpectrum(double[] density) {
    public static final NoiseSpectrum NONE = new NoiseSpectrum(new double[2]);

    private double stepHz() {
        return Knock.RATE_HZ / 2.0 / (density.length - 1);
    }

    public double densityAt(double hz) {
        return Signals.between(density, hz / stepHz());
    }

    /** The mean square of the noise in a band. */
    public double power(double fromHz, double toHz) {
        int steps = Math.max(1, (int) Math.ceil((toHz - fromHz) / stepHz()));
        double width = (toHz - fromHz) / steps;
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            sum += densityAt(fromHz + (i + 0.5) * width) * width;
        }
        return sum;
    }

    /** The mean square of the noise in the audio band. */
    public double power() {
        return power(20, 20_000);
    }

    /** The expected squared magnitude of one bin of a windowed transform: density * rate / 2 * sum(window^2). */
    public double binPower(double hz, double[] window) {
        return densityAt(hz) * Knock.RATE_HZ / 2 * Signals.energy(window, 0, window.length);
    }
}
