package pluckbox.dsp.internal.design;

/**
 * One tap cut from a recording, at the workshop's rate.
 *
 * @param noisePower the mean square of the noise under it
 */
public record Knock(double[] samples, double noisePower) {
    public static final int RATE_HZ = 48_000;
}
