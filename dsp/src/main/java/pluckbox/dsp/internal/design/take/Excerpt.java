package pluckbox.dsp.internal.design.take;

import java.util.Arrays;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.math.Resampler;

/** Reads parts of a track at {@link Knock#RATE_HZ}. */
final class Excerpt {
    private static final int KERNEL_HALF_WIDTH = 24;
    private static final Resampler RESAMPLER = new Resampler(KERNEL_HALF_WIDTH);
    private static final int BLOCK = Knock.RATE_HZ / 4;

    private Excerpt() {}

    /** The samples between two times, without their DC offset. */
    static double[] read(Track track, double fromSeconds, double toSeconds) {
        double step = (double) track.rateHz() / Knock.RATE_HZ;
        long first = Math.round(fromSeconds * Knock.RATE_HZ);
        double[] part = new double[Math.max(0, Frames.samples(Math.min(toSeconds, track.seconds()) - fromSeconds) - 1)];
        for (int start = 0; start < part.length; start += BLOCK) {
            int end = Math.min(part.length, start + BLOCK);
            int margin = (int) ((KERNEL_HALF_WIDTH + 1) * Math.max(1, step));
            int origin = (int) ((first + start) * step) - margin;
            double[] block = track.read(origin, (int) ((first + end) * step) + margin);
            for (int n = start; n < end; n++) {
                double place = (first + n) * step - origin;
                part[n] = step == 1
                        ? block[(int) place]
                        : RESAMPLER.at(k -> block[k], block.length, place, Math.min(1, 1 / step));
            }
        }
        double offset = Arrays.stream(part).average().orElse(0);
        Arrays.setAll(part, n -> part[n] - offset);
        return part;
    }
}
