package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.dsp.internal.parameter.PlayMode;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class PlayModeTest {
    private static Take take(PlayMode mode) {
        return new Take(Take.dull().with(Parameter.MODE, mode.ordinal()));
    }

    private static double cents(Take take, int note) {
        double end = take.stereo().length / 96_000.0;
        return Yardstick.centsAt(take.left(), 48_000, Yardstick.hertz(note), end - 0.31, 0.3);
    }

    @ParameterizedTest
    @CsvSource({
        "40 45 50 55 59 64, 6",
        "64 59 55 50 45 40, 6",
        "40 42, 1",
        "45 47 40, 2",
        "55 59 64 57 50 45, 6",
        "84 86, 1",
        "40 47 52 56 59 64 68, 6"
    })
    void aGuitarHoldsWhatSixStringsCan(String notes, int ringing) {
        Take take = take(PlayMode.GUITAR);
        Arrays.stream(notes.split(" "))
                .forEach(note -> take.on(Integer.parseInt(note), 100).run(0.01));
        assertEquals(ringing, take.engine.soundingVoices());
    }

    @Test
    void monoHammersOnAndPullsOffOnOneString() {
        Take take = take(PlayMode.MONO).on(57, 100).run(0.2).on(60, 100).run(0.4);
        assertEquals(0, cents(take, 60), 0.2);
        assertEquals(1, take.engine.soundingVoices());
        assertTrue(Yardstick.peak(take.left(0.2, 0.6)) < 1.2 * Yardstick.peak(take.left(0, 0.2)));
        assertEquals(0, cents(take.off(60).run(0.4), 57), 0.2);
        assertTrue(take.off(57).run(1).engine.isSilent());
    }

    @Test
    void monoSlidesInItsTimeWithoutANewPluck() {
        Take take = take(PlayMode.MONO)
                .then(e -> e.set(Parameter.SLIDE, 0.4))
                .on(69, 100)
                .run(0.3)
                .on(73, 100)
                .run(0.8);
        assertEquals(0, Yardstick.centsAt(take.left(), 48_000, Yardstick.hertz(71), 0.48, 0.05), 12);
        assertEquals(0, cents(take, 73), 0.2);
        assertTrue(Yardstick.clickDb(take.left(0.28, 1.1), 48_000) < -75);
    }

    @Property(tries = 60, seed = "4")
    void noNoteHangsWhateverTheModeAndItsChanges(@ForAll long seed) {
        Random random = new Random(seed);
        Take take = new Take(
                EngineSettings.defaults().withRate(22_050).withMemory(40 << 10),
                Take.dull().with(Parameter.DECAY, 30).with(Parameter.COURSE_DETUNE, 5));
        for (int i = 0; i < 80; i++) {
            switch (random.nextInt(8)) {
                case 0 -> take.engine.set(Parameter.MODE, random.nextInt(5));
                case 1, 2 -> take.engine.noteOff(random.nextInt(2), 12 * random.nextInt(11));
                default -> take.engine.noteOn(random.nextInt(2), 12 * random.nextInt(11), 100);
            }
            take.run(0.002);
        }
        IntStream.range(0, 22).forEach(i -> take.engine.noteOff(i % 2, 12 * (i / 2)));
        assertTrue(take.run(1.5).engine.isSilent());
    }

    @Test
    void eachChannelIsOneString() {
        Take take = take(PlayMode.CHANNEL)
                .on(50, 100)
                .then(e -> e.noteOn(1, 80, 100))
                .run(0.1)
                .on(57, 100)
                .run(0.4);
        assertEquals(2, take.engine.soundingVoices());
        assertEquals(0, cents(take, 57), 0.2);
    }

    @Test
    void theReferencePitchOutlastsAChangeOfPatch() {
        Take take = new Take(Take.dull().with(Parameter.TUNING, 415))
                .then(e -> e.load(e.prepare(Take.dull())))
                .on(69, 100)
                .run(0.5);
        assertEquals(0, Yardstick.cents(take.left(), 48_000, 415), 0.02);
    }
}
