package pluckbox.dsp.internal.design;

/**
 * One tap cut from a recording, resampled to {@link #RATE_HZ}, the rate at which all design is done.
 *
 * @param noisePower the mean square of the recording's background noise
 * @param noise the spectrum of that noise, where it is known
 */
public record Knock(double[] samples, double noisePower, NoiseSpectrum noise) {
    public static final int RATE_HZ = 48_000;

    public Knock(double[] samples, double noisePower) {
        this(samples, noisePower, NoiseSpectrum.NONE);
    }
}
