package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.InverseFilter;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class BodyTest {
    private static final EngineSettings REFERENCE = EngineSettings.defaults().withReference(true);

    private static double[] note(EngineSettings settings, Body body, int note) {
        return new Take(settings, Patch.named("bare").withBody(body))
                .on(note, 90)
                .run(0.4)
                .left();
    }

    /** Sixteen bits would limit the match, so the uncut table is played as a coarse part plus a fine part. */
    @Test
    void commutingIsExact() {
        double[] whole = Bodies.DESIGN.damped();
        double[] residual = InverseFilter.removeAll(whole, List.of(Bodies.SMALL.modes()));
        ExcitationTable coarse = ExcitationTable.quantise(60, residual, Emphasis.NONE);
        double[] rest = coarse.response();
        Arrays.setAll(rest, n -> 1_024 * (residual[n] - rest[n]));
        Mode[] modes = Bodies.SMALL.modes();

        double[] played = note(REFERENCE, new Body(48_000, new ExcitationTable[] {coarse}, modes), 50);
        double[] fine = note(
                REFERENCE,
                new Body(48_000, new ExcitationTable[] {ExcitationTable.quantise(60, rest, Emphasis.NONE)}, modes),
                50);
        Arrays.setAll(played, n -> played[n] + fine[n] / 1_024);

        double snr = Yardstick.snr(Yardstick.convolve(note(REFERENCE, Body.NONE, 50), whole), played);
        System.out.println("commuted against convolved: " + snr + " dB");
        assertTrue(snr > 100, snr + " dB");
    }

    @Test
    void aNoteBetweenTwoTablesPlaysTheirMix() {
        ExcitationTable[] tables = Bodies.SMALL.tables();
        Mode[] modes = Bodies.SMALL.modes();
        double[] lower = note(REFERENCE, new Body(48_000, new ExcitationTable[] {tables[0]}, modes), 57);
        double[] upper = note(REFERENCE, new Body(48_000, new ExcitationTable[] {tables[1]}, modes), 57);
        Arrays.setAll(lower, n -> 0.75 * lower[n] + 0.25 * upper[n]);
        assertTrue(Yardstick.snr(lower, note(REFERENCE, Bodies.SMALL, 57)) > 100);
    }

    @ParameterizedTest
    @ValueSource(ints = {22_050, 44_100, 96_000})
    void aBodyColoursANoteAlikeAtEveryRate(int rate) {
        for (int note : new int[] {43, 56, 73, 96}) {
            assertEquals(gainDb(48_000, note), gainDb(rate, note), 0.2, "note " + note);
        }
    }

    private static double gainDb(int rate, int note) {
        EngineSettings settings = EngineSettings.defaults().withRate(rate);
        double hz = Yardstick.hertz(note);
        return Yardstick.decibels(Yardstick.magnitude(note(settings, Bodies.SMALL, note), rate, hz)
                / Yardstick.magnitude(note(settings, Body.NONE, note), rate, hz));
    }

    /** A high note that is damped at once leaves the air mode ringing alone. */
    private static double[] airRing(double semitones, double damping) {
        Mode[] air = {new Mode(100, 100, 100, 200)};
        Patch patch = Patch.named("air")
                .withBody(new Body(48_000, Body.NONE.tables(), air))
                .with(Parameter.DECAY, 0.05);
        return new Take(patch)
                .on(72, 127)
                .then(e -> e.set(Parameter.AIR_TUNE, semitones))
                .then(e -> e.set(Parameter.AIR_DAMPING, damping))
                .run(1.6)
                .left();
    }

    @Test
    void theAirModeIsTunedAndDampedWhileItRings() {
        assertEquals(0, Yardstick.centsAt(airRing(7, 1), 48_000, 100 * Math.pow(2, 7 / 12.0), 0.5, 1), 0.1);
        assertEquals(2.2, Yardstick.decaySeconds(airRing(0, 1), 48_000, 100), 0.03);
        assertEquals(1.1, Yardstick.decaySeconds(airRing(0, 2), 48_000, 100), 0.03);
    }

    @Test
    void noDampingLiftsQPastTheCap() {
        assertEquals(2.2 * Mode.MAX_Q / 100, Yardstick.decaySeconds(airRing(0, 0.25), 48_000, 100), 0.05);
    }

    @Test
    void widthPartsTheChannelsAndKeepsTheirSum() {
        int[] mono = new Take(Bodies.patch().with(Parameter.WIDTH, 0))
                .on(44, 90)
                .run(0.3)
                .stereo();
        int[] wide = new Take(Bodies.patch().with(Parameter.WIDTH, 1))
                .on(44, 90)
                .run(0.3)
                .stereo();
        double[] left = Take.channel(wide, 0);
        double[] right = Take.channel(wide, 1);
        assertArrayEquals(Take.channel(mono, 0), Take.channel(mono, 1));
        assertTrue(Yardstick.snr(left, right) < 12);
        Arrays.setAll(left, n -> (left[n] + right[n]) / 2);
        assertTrue(Yardstick.snr(Take.channel(mono, 0), left) > 120);
    }
}
