package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.internal.input.BodyResponse;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.parameter.SympatheticTuning;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class InputTest {
    private static final EngineSettings INPUT = EngineSettings.defaults().withInput(true);

    private static Patch in(InputMode mode) {
        return Bodies.patch().with(Parameter.INPUT_MODE, mode.ordinal());
    }

    private static double[] noise(double level, double seconds) {
        return new Random(1).doubles((int) (48_000 * seconds), -level, level).toArray();
    }

    @Test
    void offIsDeafAndEffectAloneIsTransparent() {
        double[] input = noise(0.5, 0.1);
        assertEquals(
                0, Yardstick.peak(new Take(INPUT, in(InputMode.OFF)).feed(input).left()));
        assertTrue(Yardstick.snr(
                        input, new Take(INPUT, in(InputMode.EFFECT)).feed(input).left())
                > 140);
    }

    @Test
    void effectGoesThroughTheToneByTheMixAndGain() {
        Cascade tenth = new Cascade(48_000, List.of(new Section(0.1, 0, 0, 0, 0)));
        Patch patch = in(InputMode.EFFECT)
                .withTone(tenth)
                .with(Parameter.INPUT_MIX, 0.75)
                .with(Parameter.INPUT_GAIN, -20);
        assertEquals(
                0.1 * (0.25 + 0.075) * 0.5,
                Yardstick.peak(
                        new Take(INPUT, patch).feed(Take.sine(1_000, 0.5, 0.1)).left()),
                1e-5);
    }

    @Test
    void bodyGivesTheBodysOwnResponseWithNoDelay() {
        double[] impulse = new double[48_000];
        impulse[100] = 0.1;
        double[] heard = new Take(INPUT, in(InputMode.BODY).with(Parameter.WIDTH, 0))
                .feed(impulse)
                .left();
        assertEquals(0, heard[99]);
        assertTrue(Math.abs(heard[100]) > 0.1 * Yardstick.peak(heard));
        double[] body = BodyResponse.of(Bodies.SMALL, 48_000, 52);
        DoubleSummaryStatistics ratios = DoubleStream.of(100, 150, 210, 550, 900, 3_000)
                .map(hz -> Yardstick.decibels(
                        Yardstick.magnitude(heard, 48_000, hz) / Yardstick.magnitude(body, 48_000, hz)))
                .summaryStatistics();
        assertEquals(ratios.getMin(), ratios.getMax(), 0.3);
    }

    @ParameterizedTest
    @EnumSource(names = {"EFFECT", "BODY", "STRINGS"})
    void eachModeIsTrueToTheReferenceAndEndsInSilence(InputMode mode) {
        Patch patch = in(mode).with(Parameter.PHASER_DEPTH, 0.8)
                .with(Parameter.DECAY, 1)
                .with(Parameter.INPUT_MIX, 0.7);
        Take fixed = new Take(INPUT, patch).on(52, 100).feed(noise(0.2, 0.3));
        double snr = Yardstick.snr(
                new Take(INPUT.withReference(true), patch)
                        .on(52, 100)
                        .feed(noise(0.2, 0.3))
                        .left(),
                fixed.left());
        System.out.println("input as " + mode + ", SNR: " + snr);
        assertTrue(snr > 90);
        assertTrue(fixed.run(12).engine.isSilent());
    }

    private static double ringDb(Take take, double note) {
        double hz = Yardstick.hertz(note);
        return Yardstick.decibels(
                Yardstick.peak(take.feed(Take.sine(hz, 0.05, 1)).run(1).left(1.5, 2)));
    }

    @Test
    void stringsRingAtTheirTuningAlone() {
        Patch strings = Patch.named("strings").with(Parameter.INPUT_MODE, InputMode.STRINGS.ordinal());
        Patch dadgad = strings.with(Parameter.INPUT_TUNING, SympatheticTuning.DADGAD.ordinal());
        assertTrue(ringDb(new Take(INPUT, dadgad), 38) > ringDb(new Take(INPUT, dadgad), 40) + 20);
        assertTrue(ringDb(new Take(INPUT, strings), 40) > ringDb(new Take(INPUT, strings), 38) + 20);
        Patch keys = strings.with(Parameter.INPUT_TUNING, SympatheticTuning.KEYS.ordinal())
                .with(Parameter.STRUM_KEYS, 1);
        assertTrue(ringDb(new Take(INPUT, keys).on(49, 100), 49) > ringDb(new Take(INPUT, keys).on(51, 100), 49) + 20);
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 52, 64})
    void stringsStayBoundedUnderFullScaleAtTheirOwnPitch(int note) {
        Patch patch = in(InputMode.STRINGS)
                .with(Parameter.DECAY, 30)
                .with(Parameter.INPUT_GAIN, 24)
                .with(Parameter.VOLUME, -40);
        double[] input = Take.sine(Yardstick.hertz(note), 1, 12);
        Take take = new Take(INPUT, patch).feed(input);
        assertTrue(Yardstick.peak(take.left()) < 0.5);
        // The twin cannot wrap round.
        assertTrue(Yardstick.snr(
                        new Take(INPUT.withReference(true), patch).feed(input).left(), take.left())
                > 60);
        assertTrue(Take.statusOf(take.engine).inputClips > 0);
    }

    @ParameterizedTest
    @EnumSource(InputMode.class)
    void bypassPassesEveryBitOfBothChannels(InputMode mode) {
        Take take =
                new Take(INPUT, in(mode).with(Parameter.VOLUME, -9)).on(40, 127).feed(noise(0.3, 0.1));
        take.then(e -> e.set(Parameter.BYPASS, 1)).feed(noise(0.3, 0.02)).on(50, 127);
        int[] input = new Random(2).ints(2_000).toArray();
        input[7] = Integer.MIN_VALUE;
        int[] output = new int[input.length];
        take.engine.render(input, output, 0, 1_000);
        assertArrayEquals(input, output);
    }

    @Test
    void tailsRingOutInBypassAndThenItIsExact() {
        Take take = new Take(
                INPUT, in(InputMode.STRINGS).with(Parameter.BYPASS_TAILS, 1).with(Parameter.DECAY, 1));
        take.feed(Take.sine(Yardstick.hertz(40), 0.2, 0.5))
                .then(e -> e.set(Parameter.BYPASS, 1))
                .run(0.2);
        assertTrue(Yardstick.peak(take.left(0.6, 0.7)) > 0.01);
        double[] input = Arrays.stream(noise(0.5, 12))
                .map(x -> Math.rint(x * 0x1p23) / 0x1p23)
                .toArray();
        double[] heard = take.feed(input).left();
        assertArrayEquals(
                Arrays.copyOfRange(input, input.length - 999, input.length),
                Arrays.copyOfRange(heard, heard.length - 999, heard.length));
    }

    @Property(tries = 30, seed = "4")
    void noChangeOfRouteClicks(@ForAll long seed) {
        Random random = new Random(seed);
        Take take = new Take(INPUT, Take.dull()).feed(Take.sine(100, 0.1, 0.05));
        for (int change = 0; change < 20; change++) {
            Parameter parameter = List.of(
                            Parameter.BYPASS,
                            Parameter.BYPASS_TAILS,
                            Parameter.INPUT_MODE,
                            Parameter.INPUT_MIX,
                            Parameter.INPUT_TUNING,
                            Parameter.CHORD_ROOT)
                    .get(random.nextInt(6));
            take.engine.set(parameter, parameter.range().at(random.nextDouble()));
            if (random.nextInt(5) == 0) {
                take.engine.load(take.engine.prepare(
                        Take.dull().withBody(Bodies.SMALL).with(Parameter.INPUT_MODE, random.nextInt(4))));
            }
            take.feed(Take.sine(100, 0.1, 0.01 * (1 + random.nextInt(4))));
        }
        double db = Yardstick.clickDb(take.left(), 48_000);
        assertTrue(db < -70, db + " dB");
    }
}
