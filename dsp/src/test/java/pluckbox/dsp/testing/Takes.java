package pluckbox.dsp.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.take.Track;

/** A made-up recording, to which notes, other sounds, noise and hum are added. */
public final class Takes {
    public final int rate;
    public final double[] samples;
    private final Random random = new Random(16);

    public Takes(int rate, double seconds) {
        this.rate = rate;
        samples = new double[(int) (rate * seconds)];
    }

    /** A string with a T60 of 5 s at the fundamental, and of 0.4 s at 4 kHz. */
    public Takes pluck(double at, double note, double seconds) {
        return pluck(at, note, seconds, 0.15, 5);
    }

    /** The string is damped within 40 ms after {@code seconds}. */
    public Takes pluck(double at, double note, double seconds, double level, double t60) {
        double hz = Yardstick.hertz(note);
        double[] x = new double[(int) ((seconds + 0.04) * rate)];
        Random phases = new Random((long) note);
        for (int k = 1; k * hz < 6_000 && k <= 40; k++) {
            ring(x, k * hz, level / k, 6.9 / t60 + 6.9 / 0.4 * Math.pow(k * hz / 4_000, 2), 6 * phases.nextDouble());
        }
        Arrays.setAll(x, n -> x[n] * Math.min(1, (x.length - n) / (0.04 * rate)));
        return add(at, x);
    }

    /** A knock on a body whose modes are given as Hz, Q and starting amplitude. */
    public Takes tap(double at, List<Peak> modes, double level) {
        double[] x = new double[rate];
        modes.forEach(mode -> ring(x, mode.hz(), level * mode.gain(), mode.decayRate(), 0));
        return add(at, x);
    }

    private void ring(double[] x, double hz, double amplitude, double decayRate, double phase) {
        double radius = Math.exp(-decayRate / rate);
        double cos = radius * Math.cos(2 * Math.PI * hz / rate);
        double sin = radius * Math.sin(2 * Math.PI * hz / rate);
        double re = amplitude * Math.cos(phase);
        double im = amplitude * Math.sin(phase);
        for (int n = 0; n < x.length; n++) {
            x[n] += im;
            double next = re * cos - im * sin;
            im = re * sin + im * cos;
            re = next;
        }
    }

    public Takes click(double at, double level) {
        return add(
                at,
                IntStream.range(0, rate / 200)
                        .mapToDouble(n -> level * random.nextGaussian() * Math.exp(-2_000.0 * n / rate))
                        .toArray());
    }

    /** A vowel with two formants, whose pitch glides from one frequency to another. */
    public Takes syllable(double at, double seconds, double fromHz, double toHz) {
        double[] x = new double[(int) (seconds * rate)];
        double phase = 0;
        for (int n = 0; n < x.length; n++) {
            double hz = fromHz + (toHz - fromHz) * n / x.length;
            phase += 2 * Math.PI * hz / rate;
            double envelope = Math.min(1, Math.min(n, x.length - n) / (0.03 * rate));
            for (int k = 1; k <= 12; k++) {
                double formants =
                        1 / (1 + Math.pow((k * hz - 600) / 200, 2)) + 0.5 / (1 + Math.pow((k * hz - 1_300) / 250, 2));
                x[n] += 0.08 * envelope * formants * Math.sin(k * phase);
            }
        }
        return add(at, x);
    }

    /** Gaussian noise through a one-pole lowpass; a pole of 0 leaves it white. */
    public Takes noise(double dbfs, double pole) {
        double gain = Math.pow(10, dbfs / 20) * Math.sqrt(1 - pole * pole);
        double state = 0;
        for (int n = 0; n < samples.length; n++) {
            state = pole * state + gain * random.nextGaussian();
            samples[n] += state;
        }
        return this;
    }

    /** Seven harmonics of a frequency that wanders by {@code driftHz} over eight seconds. */
    public Takes hum(double dbfs, double hz, double driftHz) {
        double[] sizes = {1, 0.6, 0.7, 0.2, 0.3, 0.1, 0.2};
        double gain = Math.pow(10, dbfs / 20)
                / Math.sqrt(Arrays.stream(sizes).map(size -> size * size / 2).sum());
        double phase = 0;
        for (int n = 0; n < samples.length; n++) {
            phase += 2 * Math.PI * (hz + driftHz * Math.sin(2 * Math.PI * n / rate / 8)) / rate;
            for (int k = 1; k <= sizes.length; k++) {
                samples[n] += gain * sizes[k - 1] * Math.sin(k * phase + k * k);
            }
        }
        return this;
    }

    public Takes clip(double level) {
        Arrays.setAll(samples, n -> Math.max(-level, Math.min(level, samples[n])));
        return this;
    }

    public Takes add(double at, double[] sound) {
        int start = (int) (at * rate);
        for (int n = 0; n < Math.min(sound.length, samples.length - start); n++) {
            samples[start + n] += sound[n];
        }
        return this;
    }

    public Track track() {
        float[] floats = new float[samples.length];
        IntStream.range(0, floats.length).forEach(n -> floats[n] = (float) samples[n]);
        return Track.of(floats, rate);
    }

    /** Writes a mono WAV file of 32-bit floats. */
    public Path write(Path path) throws IOException {
        ByteBuffer wav = ByteBuffer.allocate(44 + 4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(StandardCharsets.US_ASCII)).putInt(wav.capacity() - 8);
        wav.put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
                .putInt(16)
                .putShort((short) 3)
                .putShort((short) 1);
        wav.putInt(rate).putInt(4 * rate).putShort((short) 4).putShort((short) 32);
        wav.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(4 * samples.length);
        Arrays.stream(samples).forEach(sample -> wav.putFloat((float) sample));
        return Files.write(path, wav.array());
    }
}
