package pluckbox.dsp.internal.design.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * A statistical model of the modes above the published ones, which overlap too much to be listed. They are evenly
 * spread, with seeded random frequencies, heights and polarities.
 *
 * @param levelDb the mean level of the response at {@code fromHz}
 */
public record DenseModes(double fromHz, double toHz, double spacingHz, double q, double levelDb, double dbPerOctave) {
    private static final long SEED = 1;

    public List<Peak> peaks() {
        Random random = new Random(SEED);
        List<Peak> peaks = new ArrayList<>();
        for (double edge = fromHz; edge < toHz; edge += spacingHz) {
            double hz = edge + spacingHz * random.nextDouble();
            double octaves = StrictMath.log(hz / fromHz) / StrictMath.log(2);

            // The powers of overlapping modes add. The modal overlap is the noise bandwidth, (pi / 2) hz / q, over the
            // spacing.
            double overlap = Math.PI / 2 * hz / q / spacingHz;
            double gain = RealTimeMath.gainOfDecibels(levelDb + dbPerOctave * octaves) / Math.sqrt(overlap);
            peaks.add(new Peak(hz, q, gain * (0.5 + random.nextDouble()) * (random.nextBoolean() ? 1 : -1)));
        }
        return peaks;
    }
}
