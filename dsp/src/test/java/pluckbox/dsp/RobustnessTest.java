package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class RobustnessTest {
    private static final int[] RATES = {22_050, 44_100, 48_000, 96_000};

    private static Patch extremePatch(Random random) {
        Patch patch = random.nextBoolean() ? Bodies.patch() : Patch.named("bare");
        for (Parameter parameter : Parameter.values()) {
            patch = patch.with(parameter, random.nextBoolean() ? parameter.min() : parameter.max());
        }
        // What keeps keys from plucking, or plucks by itself, has tests of its own.
        return patch.with(Parameter.BYPASS, 0).with(Parameter.STRUM_KEYS, 0);
    }

    /** Every voice at full velocity, restruck, bent, with parameters thrown between their ends. */
    private static Take storm(long seed, boolean reference) {
        Random random = new Random(seed);
        EngineSettings settings = EngineSettings.defaults().withRate(RATES[random.nextInt(RATES.length)]);
        Take take = new Take(settings.withReference(reference), extremePatch(random));
        for (int round = 0; round < 4; round++) {
            boolean unison = random.nextBoolean();
            int root = random.nextInt(128);
            for (int voice = 0; voice < 40; voice++) {
                take.engine.setGain(voice, 2);
                take.engine.noteOn(voice, unison ? root : random.nextInt(128), 127);
            }
            take.run(0.03);
            take.engine.setBend(random.nextInt(16), random.nextBoolean() ? 128 : -128);
            take.engine.setVibrato(random.nextInt(16), 48);
            take.engine.load(take.engine.prepare(extremePatch(random)));
            take.run(0.03);
        }
        return take;
    }

    @Property(tries = 40, seed = "1")
    void noExtremeWrapsOrBlowsUp(@ForAll long seed) {
        Take fixed = storm(seed, false);
        assertTrue(Yardstick.peak(fixed.left()) <= OutputCoefficients.LIMITER_CEILING + 1e-6);

        // A sample that wrapped anywhere inside would be wrong by all of its range, and the twin cannot wrap.
        double[] difference = storm(seed, true).left();
        double[] played = fixed.left();
        Arrays.setAll(difference, n -> difference[n] - played[n]);
        assertTrue(Yardstick.peak(difference) < 1e-3, "differs by " + Yardstick.peak(difference));

        fixed.engine.load(fixed.engine.prepare(Patch.named("bare")));
        IntStream.range(0, 16 * 128).forEach(key -> fixed.engine.noteOff(key / 128, key % 128));
        assertTrue(fixed.run(16).engine.isSilent());
    }

    @Property(tries = 30, seed = "2")
    void aHeldNoteDiesSmoothlyToExactZero(@ForAll long seed) {
        Random random = new Random(seed);
        Patch patch = extremePatch(random)
                .with(Parameter.DECAY, 0.3)
                .with(Parameter.DECAY_SLOPE, 0)
                .with(Parameter.PHASER_FREQ, 400)
                .with(Parameter.PHASER_WIDTH, 1)
                .with(Parameter.MASTER, 0)
                .with(Parameter.VOLUME, 0);
        Take take = new Take(patch).on(21 + random.nextInt(88), 1 + random.nextInt(127));
        while (!take.engine.isSilent()) {
            assertTrue(take.run(0.1).stereo().length < 2 * 48_000 * 6);
        }
        double[] x = take.run(0.2).left();
        int last = x.length - 1;
        while (x[last] == 0) {
            last--;
        }
        assertTrue(x.length - last > 9_600);
        assertTrue(Yardstick.peak(Arrays.copyOfRange(x, last - 480, last + 1)) < 1e-5);
        assertEquals(0, Arrays.stream(x).sum() / x.length, 1e-6);
    }

    @Test
    void silenceEndsAllSoundWithinATenthOfASecond() {
        Take take = new Take(Bodies.patch())
                .on(43, 127)
                .on(50, 127)
                .run(0.1)
                .then(e -> e.silence(0))
                .run(0.1);
        assertEquals(0, Yardstick.peak(take.left(0.17, 0.2)));
    }

    @Test
    void theLimiterLeavesOneNoteAloneAndTurnsAChordDownWithoutClipping() {
        Take loud = new Take(Take.dull().with(Parameter.VOLUME, 12));

        for (int note : new int[] {40, 47, 52, 56, 59, 64}) {
            loud.on(note, 127);
        }
        assertEquals(0.87, Yardstick.peak(loud.run(0.5).left()), 0.11);
        assertTrue(Yardstick.clickDb(loud.left(0.1, 0.5), 48_000) < -70);
        double[] half = new Take(Take.dull().with(Parameter.VOLUME, -20))
                .on(52, 127)
                .run(0.2)
                .left();
        double[] full = new Take(Take.dull()).on(52, 127).run(0.2).left();
        assertTrue(Yardstick.snr(full, Arrays.stream(half).map(x -> 10 * x).toArray()) > 120);
    }

    @Test
    void stealsAReleasedNoteFirstThenTheQuietestAndNeverOneJustStruck() {
        for (int note : new int[] {60, 62, 64, 65, 67}) {
            Take take = new Take(EngineSettings.defaults().withVoices(3), Patch.named("bare"));
            take.on(60, 127).on(62, 40).on(64, 100).run(0.1).off(60).run(0.002);
            take.on(65, 10).on(67, 10).off(note).run(0.5);
            boolean wasStolen = note < 64;
            assertEquals(wasStolen ? 3 : 2, take.engine.soundingVoices(), "note " + note);
        }
    }

    @Test
    void setUpCallsRefuseWhatRealTimeCallsClamp() {
        assertThrows(IllegalArgumentException.class, () -> Patch.named("x").with(Parameter.DECAY, Double.NaN));
        assertThrows(
                IllegalArgumentException.class, () -> EngineSettings.defaults().withRate(8_000));
        Take take = new Take(Patch.named("x"))
                .then(e -> e.set(Parameter.DECAY, 1e9))
                .then(e -> e.setBend(0, Double.NaN));
        assertEquals(30, take.engine.get(Parameter.DECAY));
        assertEquals(1, take.on(999, 999).run(0.1).engine.soundingVoices());
    }
}
