package pluckbox.dsp.internal.design.take;

import java.util.Optional;
import pluckbox.dsp.internal.design.Knock;

/**
 * Mains hum: steady lines at multiples of a frequency near 50 or 60 Hz. Each line's amplitude and phase are tracked
 * where nothing covers it, interpolated where something does, and subtracted. Unlike a notch filter, this leaves a
 * partial or a body mode at the same frequency intact.
 *
 * @param hz the fundamental
 * @param power the mean square of what was removed
 */
public record Hum(double hz, double power) {
    private static final double[] MAINS_HZ = {50, 60};
    private static final double TOLERANCE_HZ = 1;
    /** A public grid stays this close to its nominal frequency; only a generator strays further. */
    private static final double USUAL_HZ = 0.4;

    private static final double SEARCH_STEP_HZ = 0.02;
    private static final int SEARCHED_HARMONICS = 12;

    /** Finds hum in a signal at {@link Knock#RATE_HZ}, and subtracts it in place. */
    public static Optional<Hum> remove(double[] signal) {
        if (signal.length < Frames.samples(HumLines.MIN_SECONDS)) {
            return Optional.empty();
        }
        HumLines lines = new HumLines(signal);
        double bestHz = 0;
        double bestScore = 0;
        for (double mainsHz : MAINS_HZ) {
            for (double hz = mainsHz - TOLERANCE_HZ; hz <= mainsHz + TOLERANCE_HZ; hz += SEARCH_STEP_HZ) {
                double score = score(lines, hz, Math.abs(hz - mainsHz) < USUAL_HZ);
                if (score > bestScore) {
                    bestScore = score;
                    bestHz = hz;
                }
            }
        }
        if (bestScore == 0) {
            return Optional.empty();
        }
        double power = 0;
        for (int harmonic = 1; harmonic * bestHz < HumLines.HIGHEST_HZ; harmonic++) {
            power += lines.subtract(harmonic * bestHz, signal);
        }
        return Optional.of(new Hum(bestHz, power));
    }

    /** A lone steady line counts as hum only among the first three harmonics of a usual frequency; else it is a partial. */
    private static double score(HumLines lines, double hz, boolean usual) {
        double score = 0;
        int evidence = 0;
        for (int harmonic = 1; harmonic <= SEARCHED_HARMONICS; harmonic++) {
            double prominence = lines.prominence(harmonic * hz);
            if (prominence > 0) {
                double offsetHz = lines.offsetHz(harmonic * hz);
                score += StrictMath.log(prominence) / (1 + offsetHz * offsetHz);
                evidence += harmonic > 3 ? 1 : usual ? 3 : 2;
            }
        }
        return evidence >= 3 ? score : 0;
    }
}
