package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class PhaserTest {
    private static final EngineSettings INPUT = EngineSettings.defaults().withInput(true);
    private static final Patch STILL = Patch.named("still")
            .with(Parameter.INPUT_MODE, InputMode.EFFECT.ordinal())
            .with(Parameter.PHASER_DEPTH, 1)
            .with(Parameter.PHASER_RATE, 0)
            .with(Parameter.PHASER_FREQ, 100);

    private static double[] response(Patch patch) {
        double[] impulse = new double[24_000];
        impulse[0] = 0.5;
        return Arrays.stream(new Take(INPUT, patch).feed(impulse).left())
                .map(x -> 2 * x)
                .toArray();
    }

    private static double gainDb(double[] response, double hz) {
        return Yardstick.decibels(Yardstick.magnitude(response, 48_000, hz));
    }

    private static double deepestNear(double[] response, double hz) {
        return IntStream.rangeClosed(-300, 300)
                .mapToObj(k -> hz * (1 + k * 5e-5))
                .min(Comparator.comparingDouble(f -> gainDb(response, f)))
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {96.27, 830.66})
    void fourStillStagesAt100HzHaveTheChaptersNotches(double hz) {
        double[] response = response(STILL);
        double found = deepestNear(response, hz);
        System.out.println("notch at " + found + " Hz, " + gainDb(response, found) + " dB");
        assertEquals(hz, found, hz * 2e-4);
        assertTrue(gainDb(response, hz) < -50);
    }

    @Property(tries = 25, seed = "1")
    void withoutFeedbackTheGainNeverPassesOne(@ForAll long seed) {
        Random random = new Random(seed);
        double[] response = response(STILL.with(Parameter.PHASER_STAGES, 2 + random.nextInt(11))
                .with(Parameter.PHASER_KIND, random.nextInt(3))
                .with(Parameter.PHASER_DEPTH, random.nextDouble())
                .with(Parameter.PHASER_FREQ, 60 + random.nextInt(4_000)));
        for (double hz = 10; hz < 24_000; hz *= 1.05) {
            assertTrue(gainDb(response, hz) < 1e-3, hz + " Hz");
        }
    }

    @Test
    void secondOrderNotchesHaveTheirOwnFrequencyWidthAndDepth() {
        Patch one = STILL.with(Parameter.PHASER_KIND, 1)
                .with(Parameter.PHASER_STAGES, 2)
                .with(Parameter.PHASER_FREQ, 1_000);
        for (double width : new double[] {0.1, 0.4}) {
            double[] response = response(one.with(Parameter.PHASER_WIDTH, width));
            assertTrue(gainDb(response, 1_000) < -70);
            double upper = 1_000 * (Math.sqrt(1 + width * width / 4) + width / 2);
            assertEquals(-3.01, gainDb(response, upper), 0.05);
        }
        assertEquals(Yardstick.decibels(1 / 3.0), gainDb(response(one.with(Parameter.PHASER_DEPTH, 0.5)), 1_000), 0.01);
    }

    @Test
    void notchesLieOctavesOrCriticalBandsApart() {
        Patch three = STILL.with(Parameter.PHASER_STAGES, 6)
                .with(Parameter.PHASER_FREQ, 510)
                .with(Parameter.PHASER_SPACING, 2);
        double[] octaves = response(three.with(Parameter.PHASER_KIND, 1));
        assertTrue(gainDb(octaves, 2_040) < -60 && gainDb(octaves, 8_160) < -60);
        // Zwicker's band edges 5, 7 and 9 are at 510, 770 and 1,080 Hz.
        double[] bands = response(three.with(Parameter.PHASER_KIND, 2));
        assertTrue(gainDb(bands, deepestNear(bands, 770)) < -50 && gainDb(bands, deepestNear(bands, 1_080)) < -50);
    }

    @Test
    void atDepthZeroTheSoundIsThatOfAnEngineWithoutAPhaser() {
        Take small = new Take(EngineSettings.defaults().withVoices(1).withMemory(60_000), Take.dull());
        assertTrue(small.engine.memoryReport(small.engine.patch()).sacrifices().contains("the phaser is left out"));
        assertArrayEquals(
                small.on(52, 100).run(0.1).stereo(),
                new Take(Take.dull()).on(52, 100).run(0.1).stereo());
    }

    private static Take swept(long seed, boolean reference) {
        Random random = new Random(seed);
        Take take = new Take(INPUT.withReference(reference), STILL).feed(Take.sine(100, 0.1, 0.1));
        for (int move = 0; move < 25; move++) {
            for (Parameter parameter : Parameter.values()) {
                if (parameter.key().startsWith("phaser.") && random.nextInt(4) == 0) {
                    take.engine.set(parameter, parameter.range().at(random.nextInt(3) / 2.0));
                }
            }
            take.feed(Take.sine(100, 0.1, 0.02));
        }
        return take;
    }

    @Property(tries = 30, seed = "2")
    void anySweepIsStableClicklessAndTrueToTheReference(@ForAll long seed) {
        double[] fixed = swept(seed, false).left(0.08, 0.6);
        assertTrue(Yardstick.peak(fixed) < 0.5);
        assertTrue(Yardstick.clickDb(fixed, 48_000) < -70, Yardstick.clickDb(fixed, 48_000) + " dB");
        assertTrue(Yardstick.snr(swept(seed, true).left(0.08, 0.6), fixed) > 110);
    }

    @Test
    void theSweepRepeatsWithTheBeatAndSpreadSetsTheSidesHalfOfItApart() {
        Take take = new Take(
                        INPUT,
                        STILL.with(Parameter.PHASER_RATE, 0.3)
                                .with(Parameter.PHASER_BEATS, 1)
                                .with(Parameter.TEMPO, 120)
                                .with(Parameter.PHASER_SPREAD, 1))
                .feed(Take.sine(400, 0.2, 3));
        double[] late = take.left(2, 2.5);
        assertTrue(Yardstick.snr(late, take.left(2.5, 3)) > 60);
        assertTrue(Yardstick.snr(late, take.left(2.25, 2.75)) < 6);
        assertTrue(Yardstick.snr(late, Yardstick.part(Take.channel(take.stereo(), 1), 48_000, 2.25, 2.75)) > 60);
    }
}
