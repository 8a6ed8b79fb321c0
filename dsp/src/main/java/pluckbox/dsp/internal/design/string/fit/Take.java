package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.string.Loudness;
import pluckbox.dsp.internal.design.string.NotePitch;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * One recorded pluck, reduced to the 20 KB that the fit needs, so that hundreds fit in a small heap.
 *
 * @param layer takes with the same name here were played equally hard; empty if that is not known
 * @param seconds how much of it is compared
 * @param noise the steady noise and hum in each band, laid out like one frame of {@link NoteSpectra#cells}
 * @param lowSpectrum from {@link LowModes#spectrum}
 */
public record Take(
        NotePitch pitch, String layer, double seconds, NoteSpectra spectra, double[][] noise, float[] lowSpectrum) {
    /** The last part of a recording is often faded out. */
    private static final double USABLE_SHARE = 0.8;

    /** By now a body has rung out, so whatever lies between the partials is noise. */
    private static final double RUNG_OUT_SECONDS = 0.75;

    /** Lines that still stand then near a harmonic of the mains, and are no partials, are hum. */
    private static final double HUM_WIDTH_HZ = 7;

    private static final double HIGHEST_HUM_HZ = 500;

    private static final int TAIL_FRAMES = 5;
    private static final double TREBLE_FROM_HZ = 1_500;

    /**
     * Measures a note at the workshop's rate.
     *
     * @param noiseDensity the power per Hz of the recording's noise, as far as it is known from the silences
     */
    public static Take of(double[] sound, NotePitch pitch, String layer, DoubleUnaryOperator noiseDensity) {
        double keyHz = RealTimeMath.hertz((int) Math.round(pitch.note()));
        double sharpness = pitch.hz() / keyHz;
        double seconds = USABLE_SHARE * sound.length / Knock.RATE_HZ;
        NoteSpectra spectra = NoteSpectra.of(sound, keyHz, sharpness, seconds);
        double[] density = tailDensity(sound, pitch.hz());
        double binHz = View.SUSTAIN.binHz();
        Arrays.setAll(density, bin -> Math.max(density[bin], noiseDensity.applyAsDouble(bin * binHz)));
        float[] low = LowModes.spectrum(sound, spectra, pitch, density);
        return new Take(pitch, layer, seconds, spectra, noiseBands(density, sharpness, spectra.power()), low);
    }

    /** The power per Hz between the partials late in the note, in the bins of {@link View#SUSTAIN}. */
    private static double[] tailDensity(double[] sound, double hz) {
        int frame = View.SUSTAIN.frame;
        double[] density = new double[frame + 1];
        int last = (int) (USABLE_SHARE * Math.min(sound.length, 2.6 * Knock.RATE_HZ)) - frame;
        int hop = Math.min(frame / 2, (last - (int) (RUNG_OUT_SECONDS * Knock.RATE_HZ)) / (TAIL_FRAMES - 1));
        if (hop < frame / 8) {
            return density;
        }
        double[] hann = Signals.hann(frame);
        double[] mean = new double[frame + 1];
        for (int t = 0; t < TAIL_FRAMES; t++) {
            double[] power = View.binPowers(sound, last - t * hop, hann, 2 * frame);
            Arrays.setAll(mean, bin -> mean[bin] + power[bin] / TAIL_FRAMES / View.SUSTAIN.binHz());
        }
        for (int from = 0, to; from < density.length; from = to) {
            to = Math.min(density.length, from + Math.max(8, from / 10));
            int reach = (int) (RealTimeMath.clamp(hz / 2, 40, 100) / View.SUSTAIN.binHz());
            double[] near = Arrays.copyOfRange(mean, Math.max(0, from - reach), Math.min(mean.length, to + reach));
            Arrays.sort(near);
            // The lowest quarter of five averaged frames of noise lies below two thirds of the mean.
            Arrays.fill(density, from, to, 1.5 * near[near.length / 4]);
        }
        for (int bin = 0; bin * View.SUSTAIN.binHz() < HIGHEST_HUM_HZ; bin++) {
            double binHz = bin * View.SUSTAIN.binHz();
            boolean mains = distance(binHz, 50) < HUM_WIDTH_HZ || distance(binHz, 60) < HUM_WIDTH_HZ;
            if (mains && distance(binHz, hz) > 2.5 * HUM_WIDTH_HZ + 0.01 * binHz && mean[bin] > 4 * density[bin]) {
                density[bin] = mean[bin];
            }
        }
        return density;
    }

    /** From a frequency to the nearest harmonic of another. */
    private static double distance(double hz, double fundamentalHz) {
        return Math.abs(hz - fundamentalHz * Math.max(1, Math.rint(hz / fundamentalHz)));
    }

    private static double[][] noiseBands(double[] density, double sharpness, double notePower) {
        double binHz = View.SUSTAIN.binHz();
        double[][] noise = new double[NoteSpectra.VALLEYS + 1][];
        for (View view : View.values()) {
            double[] bands = new double[view.bands];
            // A line of hum is as wide as the view's window makes it: a Hann lobe's variance is that of these three.
            double smearHz = 1.41 * view.binHz();
            for (int bin = 0; bin * binHz < 1.2 * View.HIGHEST_HZ; bin++) {
                int spread = bin * binHz < 1_000 ? 1 : 0;
                double power = density[bin] * binHz / notePower / (2 * spread + 1);
                for (int side = -spread; side <= spread; side++) {
                    View.deposit(bands, view.place(Math.abs(bin * binHz + side * smearHz) / sharpness), power);
                }
            }
            noise[view.ordinal()] = bands;
        }
        noise[NoteSpectra.VALLEYS] = new double[NoteSpectra.OCTAVES];
        Arrays.setAll(noise[NoteSpectra.VALLEYS], octave -> {
            double hz = NoteSpectra.LOWEST_OCTAVE_HZ * (1 << octave);
            // Partials fill some of the bins, which lifts the quantile among the rest to about twice its usual power.
            return 2
                    * Signals.median(Arrays.copyOfRange(density, (int) (hz / binHz), (int) (2 * hz / binHz)))
                    * hz
                    / notePower;
        });
        return noise;
    }

    /** The key that it is nearest to. */
    public int key() {
        return (int) Math.round(pitch.note());
    }

    /** How far a played note is from a take, in dB; docs/measurements.md defines the three. */
    public record Errors(double spectrogram, double wood, double spike) {}

    /** Plays this take's key on a patch, and compares the two. */
    public Errors errorsOf(Patch patch, int velocity) {
        double[] sound = Loudness.left(patch, key(), velocity, NoteSpectra.SECONDS);
        NoteSpectra played = NoteSpectra.of(sound, RealTimeMath.hertz(key()), 1, seconds);
        return new Errors(
                spectra.distance(played), spectra.woodError(played), Math.abs(spectra.crestDb() - played.crestDb()));
    }

    double levelDb() {
        return Signals.decibels(spectra.power());
    }

    /** The share of power from 1.5 to 10 kHz in the first half second, without the noise, through a filter's gain. */
    double trebleShareDb(DoubleUnaryOperator gainAtHz) {
        View view = View.EARLY;
        float[] cells = spectra.cells()[view.ordinal()];
        double treble = 1e-12;
        double all = 1e-12;
        for (int band = 0; band < view.judgedBands; band++) {
            double sum = 0;
            double noiseSum = 0;
            for (int cell = band; cell < cells.length; cell += view.bands) {
                sum += cells[cell];
                noiseSum += noise[view.ordinal()][band];
            }
            double gain = gainAtHz.applyAsDouble(view.hz(band));
            double power = gain * gain * (sum > 1.3 * noiseSum ? sum - noiseSum : 0);
            all += power;
            treble += view.hz(band) > TREBLE_FROM_HZ ? power : 0;
        }
        return Signals.decibels(Math.max(1e-6, treble / all));
    }
}
