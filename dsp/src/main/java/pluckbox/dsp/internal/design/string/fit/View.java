package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;

/**
 * The three spectrograms by which notes are compared. Frames overlap by half, and the first is centred on the start.
 * Bands are triangles, evenly spaced on the ERB scale from 60 Hz; a cell holds the mean power that falls in it.
 */
enum View {
    ATTACK(512, 16, 0.1),
    EARLY(2_048, 48, 0.5),
    SUSTAIN(8_192, 120, 1.5);

    private static final double LOWEST_HZ = 60;

    /** The distance stops at the first of these; the fit goes on to the second. */
    private static final double JUDGED_HZ = 10_000;

    static final double HIGHEST_HZ = 14_000;

    final int frame;
    final int judgedBands;
    final int bands;
    final double seconds;

    private final double step;
    private final double lowestErb;

    @SuppressWarnings("ImmutableEnumChecker") // Never written after the constructor.
    private final double[] window;

    View(int frame, int judgedBands, double seconds) {
        this.frame = frame;
        this.judgedBands = judgedBands;
        this.seconds = seconds;
        lowestErb = erb(LOWEST_HZ);
        step = (erb(JUDGED_HZ) - lowestErb) / (judgedBands - 1);
        bands = 1 + (int) ((erb(HIGHEST_HZ) - lowestErb) / step);
        window = Signals.hann(frame);
    }

    private static double erb(double hz) {
        return StrictMath.log(1 + hz / 229);
    }

    /** The frames that start within {@code mostSeconds}. */
    int frames(double mostSeconds) {
        return (int) Math.ceil(Math.min(seconds, mostSeconds) * Knock.RATE_HZ / (frame / 2.0));
    }

    /** A frequency as a fractional index of the bands. */
    double place(double hz) {
        return (erb(hz) - lowestErb) / step;
    }

    /** The centre of a band. */
    double hz(int band) {
        return 229 * (StrictMath.exp(lowestErb + band * step) - 1);
    }

    /** Shares a power between the two bands on either side of a place. */
    static void deposit(double[] bands, double place, double power) {
        int below = (int) Math.floor(place);
        if (below >= 0 && below < bands.length) {
            bands[below] += power * (1 - (place - below));
        }
        if (below >= -1 && below + 1 < bands.length) {
            bands[below + 1] += power * (place - below);
        }
    }

    /** The place of each bin of a frame's transform, for a note that is sharp by a ratio of frequencies. */
    double[] places(double sharpness) {
        double[] places = new double[frame + 1];
        Arrays.setAll(places, bin -> place(bin * binHz() / sharpness));
        return places;
    }

    double binHz() {
        return Knock.RATE_HZ / 2.0 / frame;
    }

    double[] bandsOf(double[] binPowers, double[] places) {
        double[] sums = new double[bands];
        for (int bin = 0; bin < places.length && places[bin] < bands; bin++) {
            deposit(sums, places[bin], binPowers[bin]);
        }
        return sums;
    }

    /** The cells of a sound, frame after frame. */
    float[] cells(double[] sound, double[] places, int frames) {
        float[] cells = new float[frames * bands];
        for (int t = 0; t < frames; t++) {
            double[] sums = bandsOf(binPowers(sound, (t - 1) * frame / 2, window, 2 * frame), places);
            for (int band = 0; band < bands; band++) {
                cells[t * bands + band] = (float) sums[band];
            }
        }
        return cells;
    }

    /** The spectrum of a part of a sound under a Hann window, scaled so that the bins add up to its mean power. */
    static double[] binPowers(double[] sound, int from, double[] hann, int size) {
        double[] part = new double[hann.length];
        for (int n = Math.max(0, -from); n < Math.min(part.length, sound.length - from); n++) {
            part[n] = sound[from + n] * hann[n];
        }
        double[] power = Spectrum.of(part, size).power();
        double scale = 2 / (size * 0.375 * hann.length);
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] *= scale;
        }
        return power;
    }
}
