package pluckbox.dsp.internal.body;

/**
 * A Schroeder allpass, (gain + z^-delay) / (1 + gain z^-delay). It leaves each partial's level alone and delays each
 * differently, so a few in series spread a pluck's spike into an attack that blooms.
 */
public record Diffuser(double seconds, double gain) {
    public static final double MIN_SECONDS = 0.0002;
    public static final double MAX_SECONDS = 0.01;
    public static final double MAX_GAIN = 0.8;

    public Diffuser {
        if (!(seconds >= MIN_SECONDS && seconds <= MAX_SECONDS && Math.abs(gain) <= MAX_GAIN)) {
            throw new IllegalArgumentException(
                    "a diffuser of " + seconds + " s and gain " + gain + " cannot be played");
        }
    }

    public int frames(int rateHz) {
        return (int) Math.round(seconds * rateHz);
    }

    /** In nepers a second. */
    public double decayRate() {
        return -StrictMath.log(Math.max(0.01, Math.abs(gain))) / seconds;
    }
}
