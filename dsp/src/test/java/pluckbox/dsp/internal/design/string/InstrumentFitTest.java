package pluckbox.dsp.internal.design.string;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.DesignProgress;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.design.string.fit.InstrumentFit;
import pluckbox.dsp.internal.design.string.fit.Take;
import pluckbox.dsp.testing.Likeness;
import pluckbox.dsp.testing.Yardstick;

/** Fits notes that are made by additive synthesis, so that the right answer is known and is not the engine's own. */
class InstrumentFitTest {
    private static final int RATE = 48_000;
    private static final double MODE_HZ = 137;

    /** Peaks and dips that stay at their frequencies whatever the note. */
    private static double bodyGain(double hz) {
        return Math.exp(Math.sin(14 * Math.log(hz)));
    }

    /** The fundamental has a T60 of 4 s. {@code cornerHz} is that of the pluck's lowpass. */
    private static double[] note(int key, double seconds, double cornerHz, double knock) {
        double hz = Yardstick.hertz(key);
        Random random = new Random(key);
        double[] sound = new double[(int) (seconds * RATE)];
        for (int k = 1; k * hz < 9_000; k++) {
            double partialHz = k * hz;
            double level = 0.1 * bodyGain(partialHz) / k / (1 + Math.pow(partialHz / cornerHz, 2));
            double rate = Math.log(1_000) / 4 + 6 * (partialHz * partialHz - hz * hz) / 16e6;
            add(sound, partialHz, level, rate, 2 * Math.PI * random.nextDouble());
        }
        add(sound, MODE_HZ, knock * 0.02, 12, 0);
        for (int n = 0; n < sound.length; n++) {
            sound[n] += knock * 0.004 * random.nextGaussian() * Math.exp(-25.0 * n / RATE);
            sound[n] *= Math.min(1, n / 100.0);
        }
        return sound;
    }

    private static void add(double[] sound, double hz, double level, double rate, double phase) {
        for (int n = 0; n < sound.length; n++) {
            sound[n] += level * Math.exp(-rate * n / RATE) * Math.sin(2 * Math.PI * hz * n / RATE + phase);
        }
    }

    private static Take take(double[] sound, int key, String layer, DoubleUnaryOperator noise) {
        return Take.of(sound, new NotePitch(Yardstick.hertz(key), 2e-6), layer, noise);
    }

    private static InstrumentFit fit(List<Take> takes) {
        return InstrumentFit.of("x", takes, DesignProgress.NONE);
    }

    private static Patch fitted(double knock, int... keys) {
        return fit(Arrays.stream(keys)
                        .mapToObj(key -> take(note(key, 2, 3_000, knock), key, "", hz -> 0))
                        .toList())
                .patch();
    }

    private static double[] play(Patch patch, int key, int velocity) {
        return Loudness.left(patch, key, velocity, 1.8);
    }

    @Test
    void itFindsTheDecayTheWoodAndTheBodyAndCarriesThemToANoteBetween() {
        Patch patch = fitted(1, 55, 57, 60, 62, 65, 68);
        double[] played = play(patch, 57, 100);
        assertEquals(0, Yardstick.cents(played, RATE, 220), 2);
        assertEquals(4, Yardstick.decaySeconds(played, RATE, 220), 0.5);
        Likeness likeness = Likeness.of(note(57, 2, 3_000, 1), played, 220);
        assertTrue(likeness.spectrogram() < 1.8 && likeness.wood() < 3.5, likeness.toString());
        Wood.LowMode mode = patch.body().wood().modes().get(0);
        assertEquals(MODE_HZ, mode.hz(), 1.5);
        assertEquals(Math.log(1_000) / 12, mode.seconds(), 0.12);

        // Levels that followed the partial's number, or a smooth curve, would miss these by about 5 dB.
        double hz = Yardstick.hertz(63);
        double[] wanted = Yardstick.part(note(63, 0.4, 3_000, 1), RATE, 0.1, 0.4);
        double[] predicted = Yardstick.part(play(patch, 63, 100), RATE, 0.1, 0.4);
        double[] errors = IntStream.rangeClosed(1, 12)
                .mapToDouble(k -> Yardstick.decibels(
                        Yardstick.magnitude(predicted, RATE, k * hz) / Yardstick.magnitude(wanted, RATE, k * hz)))
                .toArray();
        double gain = Signals.median(errors);
        double error =
                Arrays.stream(errors).map(e -> Math.abs(e - gain)).average().orElseThrow();
        assertTrue(error < 3, Arrays.toString(errors));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.003, 0", "0, 0.003"})
    void aStringWithNoBodyGetsNoWoodEvenInUnannouncedNoiseOrHum(double noise, double hum) {
        Random random = new Random(1);
        List<Take> takes = new ArrayList<>();
        for (int key : new int[] {61, 68}) {
            double[] sound = note(key, 2.4, 3_000, 0);
            Arrays.setAll(sound, n -> sound[n] + noise * random.nextGaussian());
            add(sound, 50, hum, 0, key);
            add(sound, 150, hum, 0, key);
            takes.add(take(sound, key, "", hz -> 0));
        }
        Patch patch = fit(takes).patch();
        assertEquals(List.of(), patch.body().wood().modes());
        double[] played = play(patch, 61, 100);
        double[] wood = Likeness.wood(played, Yardstick.hertz(61));
        // From 1 kHz up, this noise would measure -37, -35 and -33 dB.
        assertTrue(
                Arrays.stream(wood).skip(2).allMatch(level -> level < (noise > 0 ? -41 : -49)), Arrays.toString(wood));
        double[] later = Yardstick.part(played, RATE, 0.1, 0.6);
        double loudest = Yardstick.magnitude(later, RATE, Yardstick.hertz(61));
        assertEquals(
                0, (Yardstick.magnitude(later, RATE, 50) + Yardstick.magnitude(later, RATE, 150)) / loudest, 0.015);
        assertEquals(0, Likeness.spectrogramDistance(note(61, 2, 3_000, 0), played), 2.5);
    }

    private static double trebleShareDb(double[] sound) {
        double[] power = Spectrum.of(Arrays.copyOf(sound, RATE / 2), 1 << 15).power();
        return Signals.decibels(
                Arrays.stream(power).skip(1_024).sum() / Arrays.stream(power).sum());
    }

    /** The names put the layers in the wrong order, and a library that evens out its levels has a step of 0. */
    @ParameterizedTest
    @CsvSource({"'', 4", "v, 0"})
    void layersAreOrderedByTheirSoundAndEachKeepsItsTreble(String prefix, double stepDb) {
        double[] corners = {2_400, 600, 1_400};
        double[] steps = {0.5, -2, 0};
        List<Take> takes = new ArrayList<>();
        for (int key : new int[] {52, 59, 64}) {
            for (int layer = 0; layer < 3; layer++) {
                double[] sound =
                        Signals.times(note(key, 1, corners[layer], 0), Math.pow(10, steps[layer] * stepDb / 20));
                takes.add(take(sound, key, prefix.isEmpty() ? "" : prefix + layer, hz -> 0));
            }
        }
        InstrumentFit fit = fit(takes);
        int[] velocities = Arrays.copyOfRange(fit.velocities(), 3, 6);
        assertTrue(velocities[1] < 80 && velocities[2] == 100 && velocities[0] > 105, Arrays.toString(velocities));
        for (int layer = 0; layer < 3; layer++) {
            assertEquals(
                    trebleShareDb(note(59, 1, corners[layer], 0)),
                    trebleShareDb(play(fit.patch(), 59, velocities[layer])),
                    2);
        }
    }

    @ParameterizedTest
    @CsvSource({"21, 1.5", "108, 0.25"})
    void oneShortNoteAtEitherEndGivesAnInstrumentThatPlaysEverywhere(int key, double seconds) {
        Patch patch = fit(List.of(take(note(key, seconds, 1_000, 1), key, "", hz -> 0)))
                .patch();
        assertTrue(patch.body().tableSamples() <= 1_024);
        for (int note = 21; note <= 108; note += 29) {
            double peakDb = Yardstick.decibels(Yardstick.peak(Loudness.left(patch, note, 100, 0.3)));
            assertTrue(peakDb > -24 && peakDb < -6, note + ": " + peakDb);
        }
    }
}
