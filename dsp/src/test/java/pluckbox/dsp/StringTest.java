package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.StringTuning;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class StringTest {
    private static final Patch BARE = Patch.named("bare");

    @ParameterizedTest
    @ValueSource(ints = {22_050, 44_100, 96_000})
    void isInTuneAndDecaysRightlyOverTheWholeRangeAtAnyRate(int rate) {
        for (int note : new int[] {21, 33, 47, 60, 77, 90, 101, 107, 108}) {
            double[] x = new Take(EngineSettings.defaults().withRate(rate), BARE)
                    .on(note, 100)
                    .run(1.8)
                    .left();
            assertEquals(0, Yardstick.cents(x, rate, Yardstick.hertz(note)), 0.02, "note " + note);
            assertEquals(4, Yardstick.decaySeconds(x, rate, Yardstick.hertz(note)), 0.02, "note " + note);
        }
    }

    @ParameterizedTest
    @CsvSource({"40, 2", "40, -12", "64, 0.37", "64, -24", "84, 7.5", "96, -1.25"})
    void aRingingNoteBendsToTheExactPitch(int note, double semitones) {
        Take take = new Take(BARE)
                .on(note, 100)
                .run(0.1)
                .then(e -> e.setBend(0, semitones))
                .run(1.5);
        assertEquals(0, Yardstick.centsAt(take.left(), 48_000, Yardstick.hertz(note + semitones), 0.6, 0.9), 0.1);
    }

    @Test
    void aBendOnOneChannelLeavesTheOthers() {
        Take take = new Take(BARE).then(e -> e.setBend(1, 1)).on(69, 100).run(0.5);
        assertEquals(0, Yardstick.cents(take.left(), 48_000, 440), 0.02);
    }

    @Test
    void vibratoSwingsByItsDepthAtItsRate() {
        Patch slow = BARE.with(Parameter.VIBRATO_RATE, 1).with(Parameter.VIBRATO_DEPTH, 80);
        double[] x = new Take(slow)
                .then(e -> e.setVibrato(0, 0.5))
                .on(81, 100)
                .run(1)
                .left();
        assertEquals(40, Yardstick.centsAt(x, 48_000, 880, 0.22, 0.06), 1);
        assertEquals(-40, Yardstick.centsAt(x, 48_000, 880, 0.72, 0.06), 1);
    }

    @Test
    void decaySlopeHalvesTheDecayEachOctave() {
        double[] x = new Take(BARE.with(Parameter.DECAY_SLOPE, 1))
                .on(64, 100)
                .run(1.5)
                .left();
        assertEquals(2, Yardstick.decaySeconds(x, 48_000, Yardstick.hertz(64)), 0.02);
    }

    @Test
    void theDamperAddsItsOwnDecay() {
        double[] x = new Take(BARE.with(Parameter.RELEASE, 2))
                .on(57, 100)
                .run(0.05)
                .off(57)
                .run(1.5)
                .left();
        assertEquals(1 / (1 / 4.0 + 1 / 2.0), Yardstick.decaySeconds(x, 48_000, 220), 0.02);
    }

    private static double partialDb(Patch patch, int velocity, int partial, double from) {
        double[] x = new Take(patch).on(45, velocity).run(1).left(from, from + 0.2);
        return Yardstick.decibels(Yardstick.magnitude(x, 48_000, 110 * partial) / Yardstick.magnitude(x, 48_000, 110));
    }

    @Test
    void harderPlucksAreBrighterAndBrightnessKeepsTheTreble() {
        assertTrue(partialDb(BARE, 127, 30, 0) > partialDb(BARE, 30, 30, 0) + 8);
        assertTrue(partialDb(BARE.with(Parameter.PICK_HARDNESS, 1), 100, 30, 0) > partialDb(BARE, 100, 30, 0) + 3);
        assertTrue(partialDb(BARE.with(Parameter.BRIGHTNESS, 1), 100, 30, 0.5) > partialDb(BARE, 100, 30, 0.5) + 20);
    }

    @Test
    void pickingAtAQuarterLeavesOutTheFourthPartial() {
        assertTrue(partialDb(BARE.with(Parameter.PICK_POSITION, 0.25), 100, 4, 0.1) < -40);
        assertTrue(partialDb(BARE.with(Parameter.PICK_POSITION, 0.125), 100, 4, 0.1) > -10);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 90, 70", "0.004, 100, 100", "0.1, 5, 127"})
    void aRestrikeStopsTheRingingStringFirst(double gap, int first, int second) {
        Take both = new Take(BARE).on(52, first).run(gap).on(52, second).run(0.8);
        Take late = new Take(BARE).run(gap).on(52, second).run(0.8);
        assertTrue(Yardstick.snr(late.left(gap + 0.5, gap + 0.8), both.left(gap + 0.5, gap + 0.8)) > 90);
        assertEquals(1, both.engine.soundingVoices());
    }

    @Test
    void repeatedNotesAreEvenOnEveryKey() {
        for (int note = 40; note <= 76; note++) {
            Take take = new Take(Bodies.patch().with(Parameter.POLARISATION, 1).with(Parameter.DECAY, 10));
            for (int pluck = 0; pluck < 8; pluck++) {
                take.on(note, 80).run(0.125);
            }
            double first = Arrays.stream(take.left(0.02, 0.12)).map(x -> x * x).sum();
            double last = Arrays.stream(take.left(0.895, 0.995)).map(x -> x * x).sum();
            assertEquals(0, Yardstick.decibels(last / first) / 2, 1, "note " + note);
        }
    }

    @ParameterizedTest
    @CsvSource({"40, 30, 600", "52, 60, 2000", "69, 20, 1500"})
    void theShelfAddsALossThatLevelsOffAndLeavesTheFundamental(int note, double decibelsPerSecond, double cornerHz) {
        StringCurves.Point point = new StringCurves.Point(note, 3, 60, 3, 60, 0, 0, decibelsPerSecond, 0, cornerHz, 0);
        Patch patch = BARE.withStrings(new StringCurves(List.of(point)))
                .with(Parameter.DECAY, 3)
                .with(Parameter.PICK_POSITION, 0.03);
        double hz = Yardstick.hertz(note);
        double[] x = new Take(patch).on(note, 100).run(1.8).left();
        assertEquals(0, Yardstick.cents(x, 48_000, hz), 0.02);
        assertEquals(3, Yardstick.decaySeconds(x, 48_000, hz), 0.015);

        StringTuning model = new StringTuning(48_000);
        model.aim(
                hz,
                RealTimeMath.LN_1000 / 3,
                RealTimeMath.LN_1000 / 60,
                RealTimeMath.LN_1000 * decibelsPerSecond / 60,
                cornerHz,
                10_000);
        double[] partials = model.partialsHz(0, 12);
        for (int k : new int[] {4, 12}) {
            double measured = 60 / Yardstick.decaySeconds(x, 48_000, partials[k - 1]);
            double wanted = 20
                    + decibelsPerSecond
                            * (1 / (1 + Math.pow(cornerHz / (k * hz), 2)) - 1 / (1 + Math.pow(cornerHz / hz, 2)));
            assertEquals(wanted, measured, 0.15 * wanted, "partial " + k);
            assertEquals(model.decayRateAt(partials[k - 1]) * 60 / RealTimeMath.LN_1000, measured, 0.02 * wanted);
        }
    }

    @Test
    void aRestrikeLiftsTheDamper() {
        double[] x = new Take(BARE)
                .on(57, 100)
                .run(0.02)
                .off(57)
                .run(0.1)
                .on(57, 100)
                .run(1.5)
                .left();
        assertEquals(4, Yardstick.decaySeconds(x, 48_000, 220), 0.02);
    }

    @ParameterizedTest
    @CsvSource({"0, 24", "20, 32", "109, 97", "127, 103"})
    void notesOutOfRangeMoveByOctaves(int key, int note) {
        Take take = new Take(BARE).on(key, 100).run(1.3);
        assertEquals(0, Yardstick.cents(take.left(), 48_000, Yardstick.hertz(note)), 0.1);
        assertTrue(take.off(key).run(1).engine.isSilent());
    }
}
