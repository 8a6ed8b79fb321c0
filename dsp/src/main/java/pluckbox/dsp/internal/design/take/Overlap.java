package pluckbox.dsp.internal.design.take;

import java.util.Arrays;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.NoiseSpectrum;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.string.NotePitch;

/**
 * Earlier strings that still ring under a new note.
 *
 * @param lines their spectrum, apart from the frequencies that they share with the note
 * @param share their power over that of the note
 */
record Overlap(NoiseSpectrum lines, double share) {
    private static final int SIZE = 8_192;
    private static final double[] WINDOW = Signals.hann(SIZE);
    private static final double BIN_HZ = (double) Knock.RATE_HZ / SIZE;
    private static final double PARTIAL_HALF_WIDTH_HZ = 20;

    /** A line has outlasted the pluck if it is at most 12 dB weaker, and not much stronger, a little after it. */
    static Overlap of(double[] signal, int onset, NotePitch pitch, NoiseSpectrum noise) {
        double[] before = Frames.density(signal, onset - SIZE, WINDOW, SIZE);
        double[] after = Frames.density(signal, onset + SIZE / 2, WINDOW, SIZE);
        double[] lines = new double[before.length];
        double ringing = 0;
        int partial = 1;
        for (int bin = 0; bin < lines.length; bin++) {
            double hz = bin * BIN_HZ;
            partial += hz > (pitch.partialHz(partial) + pitch.partialHz(partial + 1)) / 2 ? 1 : 0;
            boolean own = Math.abs(hz - pitch.partialHz(partial)) < PARTIAL_HALF_WIDTH_HZ + 0.004 * hz;
            boolean lasts = after[bin] > before[bin] / 16 && after[bin] < 2 * before[bin];
            if (!own && lasts && before[bin] > 10 * noise.densityAt(hz)) {
                lines[bin] = before[bin];
                ringing += after[bin];
            }
        }
        // The lines are widened to the resolution at which they will be subtracted.
        double[] widened = new double[lines.length];
        Arrays.setAll(widened, bin -> Frames.max(lines, bin - 2, bin + 3));
        return new Overlap(
                new NoiseSpectrum(widened), ringing / (Arrays.stream(after).sum() + Double.MIN_NORMAL));
    }
}
