package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.Dynamics;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.testing.Footprint;
import pluckbox.dsp.testing.Likeness;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

/** The shared wood, the bloom, the comb of tables that hold a pluck, and dynamics. */
class WoodTest {
    private static final int RATE = 48_000;
    private static final EngineSettings USUAL = EngineSettings.defaults();
    private static final Wood.Decay DECAY = new Wood.Decay(0.8, 0.2, 1_000);
    private static final List<Diffuser> BLOOM =
            List.of(new Diffuser(0.0011, 0.6), new Diffuser(0.002, 0.6), new Diffuser(0.0034, 0.6));

    /** Strikes the bands and modes from {@code from} up to {@code to}, and no others. */
    private static Patch struck(int from, int to) {
        double[] levels = new double[Wood.MODES + 3];
        Arrays.setAll(levels, i -> i >= from && i < to ? -28 : Wood.SILENT_DB);
        List<Wood.LowMode> modes =
                List.of(new Wood.LowMode(100, 1.6), new Wood.LowMode(210, 0.5), new Wood.LowMode(430, 0.3));
        Wood wood = new Wood(DECAY, modes, List.of(Wood.Strike.of(60, levels)));
        return Patch.named("").withBody(body(0, wood)).with(Parameter.WOOD, 1);
    }

    private static Patch whole() {
        return struck(0, Wood.MODES + 3).with(Parameter.WIDTH, 0.5);
    }

    private static Body body(double pickPosition, Wood wood) {
        return new Body(RATE, Body.NONE.tables(), null, BodyFilter.NONE, new Mode[0], new byte[0], pickPosition, wood);
    }

    /** What the wood adds to one channel of a performance. */
    private static double[] woodOf(EngineSettings settings, Patch patch, int side, UnaryOperator<Take> play) {
        double[] with = Take.channel(play.apply(new Take(settings, patch)).stereo(), side);
        double[] without = Take.channel(
                play.apply(new Take(settings, patch.with(Parameter.WOOD, 0))).stereo(), side);
        Arrays.setAll(with, n -> with[n] - without[n]);
        return with;
    }

    private static double[] woodOf(Patch patch) {
        return woodOf(USUAL, patch, 0, take -> take.on(60, 100).run(1.5));
    }

    private static double levelDb(double[] x, int rate, double from, double to) {
        double[] part = Yardstick.part(x, rate, from, to);
        return Signals.decibels(Signals.energy(part, 0, part.length) / part.length);
    }

    @Test
    void aBodyWithNoWoodOfItsOwnGetsSomeBetweenItsPartials() {
        Patch dry = Patch.named("");
        double[] before = Likeness.wood(new Take(dry).on(64, 100).run(0.6).left(), 330);
        double[] after = Likeness.wood(
                new Take(dry.with(Parameter.WOOD, 1)).on(64, 100).run(0.6).left(), 330);
        for (int octave = 1; octave < before.length; octave++) {
            assertTrue(after[octave] > before[octave] + 10 && after[octave] < -30, Arrays.toString(after));
        }
    }

    @ParameterizedTest
    @CsvSource({"48000, 1", "48000, 4", "48000, 8", "22050, 4", "96000, 4"})
    void eachBandRingsAsLongAsTheFiguresSay(int rate, int band) {
        Patch patch = struck(Wood.RING + band, Wood.RING + band + 1);
        double[] wood =
                woodOf(USUAL.withRate(rate), patch, 0, take -> take.on(60, 100).run(0.5));
        double seconds = 60 * 0.1 / (levelDb(wood, rate, 0.05, 0.15) - levelDb(wood, rate, 0.15, 0.25));
        double expected = Math.log(1_000) / DECAY.rateAt(Wood.bandHz(band));
        // A band is wide, and its lower edge outlasts its centre.
        assertEquals(expected, seconds, 0.25 * expected);
        assertEquals(levelDb(woodOf(patch), RATE, 0, 0.3), levelDb(wood, rate, 0, 0.3), 1.5);
    }

    @Test
    void theLowestModeHasItsPitchAndDecayAndFollowsTheAirParameters() {
        Patch air = struck(Wood.MODES, Wood.MODES + 1);
        assertEquals(0, Yardstick.cents(woodOf(air), RATE, 100), 1);
        assertEquals(1.6, Yardstick.decaySeconds(woodOf(air), RATE, 100), 0.02);
        double[] moved = woodOf(air.with(Parameter.AIR_TUNE, 12).with(Parameter.AIR_DAMPING, 1.25));
        assertEquals(0, Yardstick.cents(moved, RATE, 200), 1);
        assertEquals(1.28, Yardstick.decaySeconds(moved, RATE, 200), 0.02);
    }

    @Test
    void itRingsAtTheSameFrequenciesOnEveryPluckAsNoiseWouldNot() {
        double[] two = woodOf(
                USUAL, whole(), 0, take -> take.on(60, 100).run(4).on(67, 100).run(0.3));
        assertTrue(Yardstick.snr(Yardstick.part(two, RATE, 0, 0.3), Yardstick.part(two, RATE, 4, 4.3)) > 60);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.5, 0.57", "1, 0"})
    void widthSpreadsIt(double width, double correlation) {
        Patch patch = struck(Wood.RING + 3, Wood.MODES).with(Parameter.WIDTH, width);
        double[] left = woodOf(patch);
        double[] right = woodOf(USUAL, patch, 1, take -> take.on(60, 100).run(1.5));
        double product = IntStream.range(0, left.length)
                .mapToDouble(n -> left[n] * right[n])
                .sum();
        double energies = Signals.energy(left, 0, left.length) * Signals.energy(right, 0, right.length);
        assertEquals(correlation, product / Math.sqrt(energies), 0.2);
        assertEquals(levelDb(left, RATE, 0, 1), levelDb(right, RATE, 0, 1), 1.5);
    }

    @Test
    void itFollowsTheChordTheChannelTheAmountAndTheTone() {
        Patch patch = whole().with(Parameter.VOLUME, -12);
        double one = levelDb(woodOf(patch), RATE, 0, 0.3);
        double[] chord = woodOf(
                USUAL,
                patch,
                0,
                take -> take.on(60, 100).on(61, 100).on(62, 100).on(63, 100).run(0.3));
        assertEquals(one + 6, levelDb(chord, RATE, 0, 0.3), 0.1);
        double[] quiet = woodOf(
                USUAL,
                patch,
                0,
                take -> take.then(e -> e.setGain(0, 0.1)).on(60, 100).run(0.3));
        assertEquals(one - 20, levelDb(quiet, RATE, 0, 0.3), 0.1);
        assertEquals(one + 6, levelDb(woodOf(patch.with(Parameter.WOOD, 2)), RATE, 0, 0.3), 0.1);

        Cascade lowpass = new Cascade(RATE, List.of(new Section(0.05, 0, 0, -0.95, 0)));
        Patch treble = struck(Wood.RING + 8, Wood.RING + 9);
        assertEquals(
                levelDb(woodOf(treble), RATE, 0, 0.3) + Yardstick.decibels(lowpass.gain(Wood.bandHz(8))),
                levelDb(woodOf(treble.withTone(lowpass)), RATE, 0, 0.3),
                1.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {22_050, 48_000, 96_000})
    void fixedPointIsWithin92DbOfTheReferenceThroughChangesOfBoostAndPatch(int rate) {
        Patch patch = whole().with(Parameter.VARIATION, 1);
        Patch blooming = patch.withBody(patch.body().withBloom(BLOOM));
        UnaryOperator<Take> play = take -> take.on(40, 1)
                .run(0.1)
                .on(70, 60)
                .run(0.005)
                .on(52, 127)
                .run(0.1)
                .then(e -> e.set(Parameter.AIR_TUNE, 7))
                .run(0.1)
                .then(e -> e.load(e.prepare(Patch.named("").with(Parameter.WOOD, 2))))
                .on(60, 90)
                .run(0.4);
        EngineSettings settings = USUAL.withRate(rate);
        double[] reference =
                play.apply(new Take(settings.withReference(true), blooming)).left();
        double[] fixed = play.apply(new Take(settings, blooming)).left();
        assertTrue(Yardstick.snr(reference, fixed) > 92);
        assertTrue(Yardstick.snr(Yardstick.part(reference, rate, 0, 0.1), Yardstick.part(fixed, rate, 0, 0.1)) > 92);
    }

    @Test
    void blocksOfAnySizeGiveTheSameBits() {
        int[] whole =
                new Take(whole()).on(50, 100).run(0.01).on(62, 80).run(0.5).stereo();
        Take take = new Take(whole()).on(50, 100).run(0.01).on(62, 80);
        int[] pieces = Arrays.copyOf(take.stereo(), whole.length);
        Random random = new Random(1);
        for (int frame = 480, run; frame < whole.length / 2; frame += run) {
            run = Math.min(whole.length / 2 - frame, 1 + random.nextInt(50));
            take.engine.render(pieces, frame, run);
        }
        assertArrayEquals(whole, pieces);
    }

    @Test
    void aFloodOfPlucksInStepWithAModeEndsInExactSilence() {
        Patch loud = whole().with(Parameter.WOOD, 2).with(Parameter.AIR_DAMPING, 0.25);
        Take take = new Take(loud.withBody(loud.body().withBloom(BLOOM))).then(e -> e.setGain(0, 2));
        for (int round = 0; round < 100; round++) {
            IntStream.range(0, 200).forEach(i -> take.on(40 + i % 30, 127).off(40 + i % 30));
            take.run(0.01);
        }
        assertTrue(take.run(7).engine.isSilent());
        assertTrue(levelDb(take.left(), RATE, 4, 5) < -70);
        assertEquals(0, Yardstick.peak(take.left(7.9, 8)));
    }

    @Test
    void itOutlastsAShortNoteButNotAPanic() {
        Patch patch = whole().with(Parameter.RELEASE, 0.02);
        assertFalse(new Take(patch).on(80, 100).off(80).run(1).engine.isSilent());
        Take take =
                new Take(patch).on(80, 100).run(0.05).then(e -> e.silence(0)).run(0.15);
        assertTrue(take.engine.isSilent());
    }

    @Test
    void bloomLowersTheSpikeAndLeavesThePartialsAlone() {
        Patch bare = Patch.named("").with(Parameter.PICK_POSITION, 0.04).with(Parameter.PICK_HARDNESS, 1);
        double[] before = new Take(bare).on(45, 60).run(0.6).left();
        double[] after = new Take(bare.withBody(Body.NONE.withBloom(BLOOM)))
                .on(45, 60)
                .run(0.6)
                .left();
        assertTrue(Likeness.spike(after) < Likeness.spike(before) - 3);
        for (int partial = 1; partial <= 10; partial++) {
            double ratio = Yardstick.magnitude(Yardstick.part(after, RATE, 0.2, 0.6), RATE, 110 * partial)
                    / Yardstick.magnitude(Yardstick.part(before, RATE, 0.2, 0.6), RATE, 110 * partial);
            assertEquals(0, Yardstick.decibels(ratio), 0.6);
        }
    }

    private static double secondOverFirstDb(Patch patch, int velocity) {
        double[] sound = new Take(patch).on(45, velocity).run(0.5).left(0.1, 0.5);
        return Yardstick.decibels(Yardstick.magnitude(sound, RATE, 220) / Yardstick.magnitude(sound, RATE, 110));
    }

    @Test
    void tablesThatHoldAPluckGetTheCombOnlyAwayFromItsPosition() {
        Patch middle = Patch.named("").with(Parameter.PICK_POSITION, 0.5);
        assertEquals(-5.3, secondOverFirstDb(middle.withBody(body(0.5, null)), 100), 0.5);
        assertTrue(secondOverFirstDb(middle.withBody(body(0.2, null)), 100) < -35);
    }

    @Test
    void dynamicsMoveThePicksLowpassAsHardnessDoes() {
        Dynamics steep = new Dynamics(List.of(new Dynamics.Point(20, -4.5), new Dynamics.Point(100, 0)));
        double[] soft = new Take(Patch.named("").withDynamics(steep))
                .on(45, 60)
                .run(0.2)
                .left();
        Dynamics level = new Dynamics(List.of(new Dynamics.Point(100, 0)));
        Patch thumb = Patch.named("").withDynamics(level).with(Parameter.PICK_HARDNESS, 0);
        assertTrue(Yardstick.snr(new Take(thumb).on(45, 60).run(0.2).left(), soft) > 100);
    }

    @Test
    void underABudgetItCostsVoicesOnlyDownToSixteenAndIsNamedWhenLeftOut() throws ReflectiveOperationException {
        Patch patch = whole().withBody(whole().body().withBloom(BLOOM));
        boolean everKept = false;
        for (int kilobytes = 14; kilobytes <= 200; kilobytes += 6) {
            EngineSettings settings = USUAL.withMemory(kilobytes << 10);
            Engine engine = new Engine(settings, patch);
            boolean kept = Yardstick.peak(
                            woodOf(settings, patch, 0, take -> take.on(60, 100).run(0.02)))
                    > 0;
            assertEquals(!kept, engine.memoryReport(patch).toString().contains("the wood is left out"));
            assertTrue(kept ? engine.voiceLimit() >= 16 : !everKept, kilobytes + "K");
            assertTrue(Footprint.of(engine) <= engine.memoryBytes() && engine.memoryBytes() <= kilobytes << 10);
            everKept |= kept;
        }
        assertTrue(everKept);
    }
}
