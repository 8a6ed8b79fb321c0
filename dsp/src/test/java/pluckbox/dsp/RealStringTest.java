package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.design.body.BodyFactoring;
import pluckbox.dsp.internal.design.body.BodyOptions;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Knocks;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class RealStringTest {
    private static final Patch BARE =
            Patch.named("bare").with(Parameter.BRIGHTNESS, 0.9).with(Parameter.PICK_POSITION, 0.07);

    private static double levelDb(Take take, double hz, double from) {
        return Yardstick.decibels(Yardstick.magnitude(take.left(from, from + 0.2), 48_000, hz));
    }

    @ParameterizedTest
    @ValueSource(ints = {28, 40, 64, 76})
    void stiffnessStretchesThePartialsAndLeavesTheFundamental(int note) {
        double hz = Yardstick.hertz(note);
        double[] x = new Take(BARE.with(Parameter.STIFFNESS, 1))
                .on(note, 100)
                .run(1.7)
                .left();
        double wanted = 600 * Math.log((1 + 1e-4 * 100) / (1 + 1e-4)) / Math.log(2);
        assertEquals(0, Yardstick.cents(x, 48_000, hz), 0.05);
        assertEquals(4, Yardstick.decaySeconds(x, 48_000, hz), 0.04);
        assertEquals(
                wanted,
                Yardstick.centsAt(x, 48_000, 10 * hz * Math.pow(2, wanted / 1200), 0.05, 0.5, 5) + wanted,
                0.35 * wanted);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3.9, 4.1, 20})
    void oneStiffnessSectionOrTwoKeepPitchAndDecayAndStretchThePartials(double stiffness) {
        double[] x = new Take(BARE.with(Parameter.STIFFNESS, stiffness))
                .on(45, 100)
                .run(1.7)
                .left();
        assertEquals(0, Yardstick.cents(x, 48_000, 110), 0.05);
        assertEquals(4, Yardstick.decaySeconds(x, 48_000, 110), 0.04);
        double b = 1e-4 * stiffness;
        double fifth = 550 * Math.sqrt((1 + 25 * b) / (1 + b));
        assertEquals(
                0,
                Yardstick.centsAt(x, 48_000, fifth, 0.05, 0.5, 12),
                0.2 * 1_200 * Math.log(fifth / 550) / Math.log(2));
    }

    @Test
    void twoPlanesDecayInTwoStages() {
        StringCurves curves = new StringCurves(List.of(new StringCurves.Point(60, 0.8, 5, 10, 5, 0.2, 0)));
        Take take = new Take(
                        BARE.withStrings(curves).with(Parameter.POLARISATION, 1).with(Parameter.DECAY, 2.5))
                .on(57, 100)
                .run(2.5);
        double early = levelDb(take, 220, 0) - levelDb(take, 220, 0.2);
        double late = levelDb(take, 220, 2) - levelDb(take, 220, 2.2);
        assertTrue(early > 4 * late && late > 0.8, early + " then " + late);
    }

    @Test
    void theCurvesRunGeometricallyAndDecayScalesThem() {
        StringCurves curves = new StringCurves(
                List.of(new StringCurves.Point(64, 1, 1, 1, 1, 0, 0), new StringCurves.Point(40, 4, 1, 4, 1, 0, 0)));
        double[] x = new Take(BARE.withStrings(curves).with(Parameter.DECAY, 6))
                .on(70, 100)
                .run(1.5)
                .left();
        assertEquals(3, Yardstick.decaySeconds(x, 48_000, Yardstick.hertz(70)), 0.03);
    }

    @Test
    void aCourseBeatsAndItsLowStringsHaveAnOctave() {
        Patch course = BARE.with(Parameter.COURSE_DETUNE, 40).with(Parameter.COURSE_OCTAVE, 58);
        double[] unison = new Take(course).on(81, 100).run(1).left();
        assertEquals(-10, Yardstick.centsAt(unison, 48_000, 880, 0.1, 0.8, 2), 0.2);
        assertEquals(0, Yardstick.centsAt(unison, 48_000, Yardstick.hertz(81.3), 0.1, 0.8, 2), 0.2);

        double[] octave = new Take(course).on(57, 100).run(1.5).left();
        assertEquals(0, Yardstick.cents(octave, 48_000, 220), 0.05);
        assertTrue(Yardstick.magnitude(octave, 48_000, Yardstick.hertz(69.2))
                > 3 * Yardstick.magnitude(octave, 48_000, Yardstick.hertz(68.8)));
    }

    @Test
    void aHardPluckStartsSharpAndSettles() {
        Patch rising = BARE.with(Parameter.PITCH_RISE, 40);
        double[] hard = new Take(rising).on(81, 127).run(1.5).left();
        assertEquals(27, Yardstick.centsAt(hard, 48_000, 880, 0.03, 0.05), 4);
        assertEquals(0, Yardstick.centsAt(hard, 48_000, 880, 1.1, 0.3), 0.05);
        assertTrue(Yardstick.centsAt(new Take(rising).on(81, 40).run(0.1).left(), 48_000, 880, 0.03, 0.05) < 1);
    }

    @Test
    void aPalmShortensANoteAndAHarmonicLeavesOutItsFundamental() {
        assertTrue(new Take(BARE.with(Parameter.PALM, 1))
                .on(45, 100)
                .run(1.2)
                .engine
                .isSilent());
        Take harmonic = new Take(BARE.with(Parameter.HARMONIC, 3)).on(45, 100).run(0.6);
        assertEquals(0, Yardstick.cents(harmonic.left(), 48_000, 330), 0.05);
        assertTrue(levelDb(harmonic, 330, 0.2) > levelDb(harmonic, 110, 0.2) + 30);
    }

    @Test
    void theReleaseHasASoundOfItsOwnThatFollowsWhatIsLeft() {
        List<Double> levels = new ArrayList<>();
        for (double held : new double[] {0.3, 2.3}) {
            double[] with = new Take(BARE.with(Parameter.RELEASE_NOISE, 1))
                    .on(45, 100)
                    .run(held)
                    .off(45)
                    .run(0.1)
                    .left();
            double[] without =
                    new Take(BARE).on(45, 100).run(held).off(45).run(0.1).left();
            levels.add(Yardstick.decibels(IntStream.range(0, with.length)
                    .mapToDouble(n -> Math.abs(with[n] - without[n]))
                    .max()
                    .orElseThrow()));
        }
        assertEquals(-30, levels.get(0), 10);
        assertEquals(30, levels.get(0) - levels.get(1), 2);
    }

    @Test
    void repeatedNotesDifferButARenderRepeats() {
        Supplier<Take> twice = () -> new Take(BARE.with(Parameter.VARIATION, 0.5))
                .on(57, 100)
                .run(0.2)
                .then(e -> e.silence(0))
                .run(0.2)
                .on(57, 100)
                .run(0.2);
        double snr = Yardstick.snr(twice.get().left(0, 0.125), twice.get().left(0.4, 0.525));
        assertTrue(snr > 5 && snr < 45, snr + " dB");
        assertArrayEquals(twice.get().stereo(), twice.get().stereo());
    }

    @Test
    void bodyMorphsFromOneBodyToTheOtherWithoutAClick() {
        Body other = BodyFactoring.of(Knocks.target(Knocks.AWKWARD), BodyOptions.DEFAULTS.withSize(256, 4, 30))
                .body();
        Patch both = Take.dull().withBody(Bodies.SMALL).withMorph(other);
        assertTrue(Yardstick.snr(
                        new Take(Take.dull().withBody(Bodies.SMALL))
                                .on(50, 90)
                                .run(0.3)
                                .left(),
                        new Take(both).on(50, 90).run(0.3).left())
                > 100);
        assertTrue(Yardstick.snr(
                        new Take(Take.dull().withBody(other))
                                .on(50, 90)
                                .run(0.3)
                                .left(),
                        new Take(both.with(Parameter.BODY, 1))
                                .on(50, 90)
                                .run(0.3)
                                .left())
                > 40);
        Take swept = new Take(both)
                .on(43, 100)
                .run(0.3)
                .then(e -> e.set(Parameter.BODY, 1))
                .run(0.3);
        assertTrue(Yardstick.clickDb(swept.left(0.25, 0.6), 48_000) < -75);
        assertTrue(Yardstick.snr(new Take(both).on(43, 100).run(0.6).left(0.4, 0.6), swept.left(0.4, 0.6)) < 10);
    }
}
