package pluckbox.dsp.internal.design;

/**
 * One tap cut from a recording, resampled to {@link #RATE_HZ}, the rate at which all design is done.
 *
 * @param noisePower the mean square of the recording's background noise
 */
public record Knock(double[] samples, double noisePower) {
    public static final int RATE_HZ = 48_000;
}
