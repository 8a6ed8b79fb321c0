package pluckbox.dsp.internal.design.take;

import java.util.Arrays;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.NoiseSpectrum;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;

/** Removes steady noise by subtracting its power from a short-time spectrum. What is well above the noise is unchanged. */
final class SpectralSubtraction {
    /** Short frames keep the attack sharp, and long ones resolve the partials after it. */
    private static final int ATTACK_FRAME = 512;

    private static final int SUSTAIN_FRAME = 4_096;
    private static final int CROSSFADE = Knock.RATE_HZ / 25;
    private static final int OVERLAP = 4;

    /** A cell is kept if its neighbourhood exceeds the noise by one of these factors, which chance seldom does. */
    private static final double NARROW_THRESHOLD = 3;

    private static final double WIDE_THRESHOLD = 1.5;
    private static final int WIDE_BINS = 16;
    private static final int SMOOTHED_FRAMES = 5;
    private static final double MIN_GAIN = 0.03;

    private SpectralSubtraction() {}

    /** {@code onset} is the sample at which the sound starts. */
    static double[] apply(double[] signal, int onset, NoiseSpectrum noise) {
        double[] result = apply(signal, noise, SUSTAIN_FRAME);
        int end = Math.min(signal.length, onset + 2 * CROSSFADE);
        double[] attack =
                apply(Arrays.copyOf(signal, Math.min(signal.length, end + ATTACK_FRAME)), noise, ATTACK_FRAME);
        for (int n = 0; n < end; n++) {
            result[n] += Math.min(1, (double) (end - n) / CROSSFADE) * (attack[n] - result[n]);
        }
        return result;
    }

    private static double[] apply(double[] signal, NoiseSpectrum noise, int size) {
        double[] window = Signals.hann(size);
        double binHz = (double) Knock.RATE_HZ / size;
        double scale = Knock.RATE_HZ / 2.0 * Signals.energy(window, 0, size) / binHz;
        double[] expected = new double[size / 2 + 1];
        Arrays.setAll(expected, bin -> scale * noise.power((bin - 0.5) * binHz, (bin + 0.5) * binHz) + 1e-30);
        int hop = size / OVERLAP;
        int ahead = SMOOTHED_FRAMES / 2;
        double[] result = new double[signal.length];
        double[][] recent = new double[SMOOTHED_FRAMES][];
        Arrays.fill(recent, new double[expected.length]);
        Spectrum[] spectra = new Spectrum[SMOOTHED_FRAMES];
        for (int frame = 0; (frame - ahead + 1) * hop - size < signal.length; frame++) {
            spectra[frame % SMOOTHED_FRAMES] = Frames.spectrum(signal, (frame + 1) * hop - size, window, size);
            recent[frame % SMOOTHED_FRAMES] = spectra[frame % SMOOTHED_FRAMES].power();
            if (frame >= ahead) {
                double[] part = filtered(spectra[(frame - ahead) % SMOOTHED_FRAMES], ratios(recent, expected));
                int start = (frame - ahead + 1) * hop - size;
                // The squares of Hann windows a quarter of their length apart add up to 1.5.
                for (int n = Math.max(0, -start); n < Math.min(size, signal.length - start); n++) {
                    result[start + n] += part[n] * window[n] / 1.5;
                }
            }
        }
        return result;
    }

    /** Each bin's power over that of the noise, averaged over the recent frames. */
    private static double[] ratios(double[][] recent, double[] expected) {
        double[] ratios = new double[expected.length];
        for (double[] power : recent) {
            for (int bin = 0; bin < ratios.length; bin++) {
                ratios[bin] += power[bin] / expected[bin] / recent.length;
            }
        }
        return ratios;
    }

    /** The narrow average finds partials. The wide one, which leaves them out, finds weak sound between them. */
    private static double[] filtered(Spectrum spectrum, double[] ratios) {
        int last = ratios.length - 1;
        double[] narrow = new double[ratios.length];
        Arrays.setAll(
                narrow, bin -> (ratios[Math.max(0, bin - 1)] + 2 * ratios[bin] + ratios[Math.min(last, bin + 1)]) / 4);
        for (int bin = 0; bin <= last; bin++) {
            double ratio = narrow[bin];
            if (ratio < NARROW_THRESHOLD) {
                double sum = 0;
                int count = 0;
                for (int other = Math.max(0, bin - WIDE_BINS); other <= Math.min(last, bin + WIDE_BINS); other++) {
                    boolean between = narrow[other] < 2 * NARROW_THRESHOLD;
                    sum += between ? ratios[other] : 0;
                    count += between ? 1 : 0;
                }
                ratio = sum > WIDE_THRESHOLD * count ? sum / count : 1;
            }
            double gain = Math.max(MIN_GAIN, Math.sqrt(1 - 1 / ratio));
            spectrum.re()[bin] *= gain;
            spectrum.im()[bin] *= gain;
        }
        return spectrum.signal();
    }
}
