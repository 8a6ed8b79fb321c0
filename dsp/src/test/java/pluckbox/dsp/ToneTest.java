package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.filter.AnalogFilter;
import pluckbox.dsp.internal.design.filter.DigitiseMethod;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class ToneTest {
    /** A sharp peak at 30 Hz, where a 32-bit direct form would fail, and a falling treble. */
    private static final Cascade TONE = DigitiseMethod.BILINEAR
            .digitise(
                    new AnalogFilter(
                            new double[] {8e3, 8e5, 2.8e8},
                            Polynomials.multiply(new double[] {1, 20, 35_000}, new double[] {1, 4_000})),
                    48_000,
                    OptionalDouble.empty())
            .cascade();

    @ParameterizedTest
    @ValueSource(ints = {22_050, 48_000, 96_000})
    void aToneGivesEachNoteItsGainAtAnyRateAndStaysTrueToTheReference(int rate) {
        EngineSettings settings = EngineSettings.defaults().withRate(rate);
        Patch bare = Patch.named("bare").with(Parameter.VOLUME, -12);
        for (int note : new int[] {24, 57, 84}) {
            double hz = Yardstick.hertz(note);
            double[] toned =
                    new Take(settings, bare.withTone(TONE)).on(note, 100).run(4).left();
            double gain = Yardstick.magnitude(toned, rate, hz)
                    / Yardstick.magnitude(
                            new Take(settings, bare).on(note, 100).run(4).left(), rate, hz);
            assertEquals(Yardstick.decibels(TONE.gain(hz)), Yardstick.decibels(gain), 0.5);
            assertTrue(Yardstick.snr(
                            new Take(settings.withReference(true), bare.withTone(TONE))
                                    .on(note, 100)
                                    .run(4)
                                    .left(),
                            toned)
                    > 90);
        }
    }

    @Test
    void tonesChangeWithoutAClickHoweverFastAndEndInExactSilence() {
        List<double[]> takes = new ArrayList<>();
        for (boolean reference : new boolean[] {true, false}) {
            Take take = new Take(EngineSettings.defaults().withReference(reference), Take.dull())
                    .on(43, 127)
                    .run(0.25);
            List<PreparedPatch> patches = Stream.of(TONE, Cascade.NONE, TONE.times(-0.3))
                    .map(tone -> take.engine.prepare(Take.dull().withTone(tone)))
                    .toList();
            for (int i = 0; i < 31; i++) {
                take.engine.load(patches.get(i % 3));
                take.run(0.001 * i);
            }
            assertTrue(take.off(43).run(3).engine.isSilent());
            takes.add(take.left(0.2, 3));
        }
        assertTrue(Yardstick.clickDb(takes.get(1), 48_000) < -75);
        assertTrue(Yardstick.snr(takes.get(0), takes.get(1)) > 90);
    }
}
