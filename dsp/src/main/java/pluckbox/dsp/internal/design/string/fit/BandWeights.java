package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import java.util.List;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * How the power of each source of {@link Envelopes} falls into the bands of one view.
 *
 * @param steady by source and band, the share of its power
 * @param onset by group of partials and band, the energy that its sudden start spreads there, for unit power
 */
record BandWeights(double[][] steady, double[][] onset) {
    /** The power spectrum of a Hann window over four bins to either side, summing to 1. */
    private static final double[] LOBE = lobe(49);

    private static final double[] FINE_LOBE = lobe(161);
    private static final int ONSET_POINTS = 12;

    private static double[] lobe(int points) {
        double[] lobe = new double[points];
        Arrays.setAll(lobe, i -> {
            double bins = binsAt(i, points) + 1e-6;
            double gain = RealTimeMath.sin(Math.PI * bins) / (Math.PI * bins * (1 - bins * bins));
            return gain * gain;
        });
        double sum = Arrays.stream(lobe).sum();
        return Arrays.stream(lobe).map(power -> power / sum).toArray();
    }

    private static double binsAt(int index, int points) {
        return 8.0 * index / (points - 1) - 4;
    }

    static BandWeights of(View view, Partials partials, List<Wood.LowMode> modes) {
        int groups = partials.groups();
        double[][] steady = new double[groups + Wood.MODES + modes.size()][view.bands];
        double[][] onset = new double[groups][view.bands];
        double binHz = (double) Knock.RATE_HZ / view.frame;
        for (int group = 0; group < groups; group++) {
            for (double hz : partials.members(group)) {
                spread(steady[group], view, hz, binHz, LOBE);
                spreadOnset(onset[group], view, hz, binHz, partials.allHz()[0]);
            }
        }
        for (int band = 0; band < Wood.BANDS; band++) {
            double widthHz = StrictMath.hypot(binHz, 1 / Envelopes.burstSeconds(band));
            spread(steady[groups + Wood.ATTACK + band], view, Wood.bandHz(band), widthHz, FINE_LOBE);
            steady[groups + Wood.RING + band] = steady[groups + Wood.ATTACK + band];
        }
        for (int mode = 0; mode < modes.size(); mode++) {
            spread(steady[groups + Wood.MODES + mode], view, modes.get(mode).hz(), 1.15 * binHz, LOBE);
        }
        return new BandWeights(steady, onset);
    }

    private static void spread(double[] bands, View view, double hz, double binHz, double[] lobe) {
        for (int i = 0; i < lobe.length; i++) {
            View.deposit(bands, view.place(Math.abs(hz + binHz * binsAt(i, lobe.length))), lobe[i]);
        }
    }

    /** A tone that starts at once has the energy density 1 / (2 pi df)^2 at df from it, out to the next partial. */
    private static void spreadOnset(double[] bands, View view, double hz, double binHz, double spacingHz) {
        double stepHz = (spacingHz - binHz) / ONSET_POINTS;
        for (int i = 0; stepHz > 0 && i < ONSET_POINTS; i++) {
            double near = binHz + i * stepHz;
            double energy = (1 / near - 1 / (near + stepHz)) / (4 * Math.PI * Math.PI);
            View.deposit(bands, view.place(hz + near + stepHz / 2), energy);
            View.deposit(bands, view.place(hz - near - stepHz / 2), energy);
        }
    }

    /** The like for {@link NoteSpectra#VALLEYS}, where only the window's side lobes of the partials count. */
    static BandWeights ofValleys(Partials partials, int modeCount) {
        int groups = partials.groups();
        double[][] steady = new double[groups + Wood.MODES + modeCount][NoteSpectra.OCTAVES];
        double noteHz = partials.allHz()[0];
        double spacingBins = noteHz * NoteSpectra.valleyFrame(noteHz) / Knock.RATE_HZ;
        double leak = Math.min(0.1, 400 / StrictMath.pow(spacingBins, 6));
        for (int group = 0; group < groups; group++) {
            for (double hz : partials.members(group)) {
                addToOctave(steady[group], hz, leak);
            }
        }
        for (int band = 0; band < Wood.BANDS; band++) {
            for (int i = 0; i < LOBE.length; i++) {
                double hz = Math.abs(Wood.bandHz(band) + binsAt(i, LOBE.length) / Envelopes.burstSeconds(band));
                addToOctave(steady[groups + Wood.ATTACK + band], hz, LOBE[i]);
                addToOctave(steady[groups + Wood.RING + band], hz, LOBE[i]);
            }
        }
        return new BandWeights(steady, new double[groups][NoteSpectra.OCTAVES]);
    }

    private static void addToOctave(double[] octaves, double hz, double power) {
        int octave = Math.getExponent(hz / NoteSpectra.LOWEST_OCTAVE_HZ);
        if (octave >= 0 && octave < octaves.length) {
            octaves[octave] += power;
        }
    }
}
