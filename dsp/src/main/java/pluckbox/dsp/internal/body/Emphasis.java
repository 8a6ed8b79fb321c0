package pluckbox.dsp.internal.body;

/**
 * A table is stored through (1 - low / z)(1 + high / z), and played through the inverse. The table then uses its 16
 * bits more evenly, and its rounding noise takes the inverse's shape.
 */
public record Emphasis(double low, double high) {
    public static final Emphasis NONE = new Emphasis(0, 0);
    public static final double MOST = 0.99;

    /** The noise is least near 4 kHz at 48 kHz, where hearing is keenest, and rises to either side. */
    public static final Emphasis EQUAL_LOUDNESS = new Emphasis(0.8, 0.9);

    public Emphasis {
        if (!(low >= 0 && low <= MOST && high >= 0 && high <= MOST)) {
            throw new IllegalArgumentException("an emphasis of " + low + " and " + high + " cannot be played");
        }
    }

    /** The first-order predictor, which makes a response as flat as one zero can. */
    public static Emphasis flattening(double[] response) {
        double energy = Double.MIN_NORMAL;
        double lagged = 0;
        for (int n = 0; n < response.length; n++) {
            energy += response[n] * response[n];
            lagged += n == 0 ? 0 : response[n] * response[n - 1];
        }
        return new Emphasis(Math.max(0, Math.min(MOST, lagged / energy)), 0);
    }

    double[] apply(double[] response) {
        double[] result = response.clone();
        for (int n = 1; n < result.length; n++) {
            result[n] += (high - low) * response[n - 1] - (n > 1 ? low * high * response[n - 2] : 0);
        }
        return result;
    }

    public double[] undo(double[] stored) {
        double[] result = stored.clone();
        for (int n = 1; n < result.length; n++) {
            result[n] -= (high - low) * result[n - 1] - (n > 1 ? low * high * result[n - 2] : 0);
        }
        return result;
    }
}
