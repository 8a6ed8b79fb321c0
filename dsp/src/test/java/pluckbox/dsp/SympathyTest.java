package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import pluckbox.dsp.internal.parameter.OpenTuning;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class SympathyTest {
    private static final Patch GUITAR =
            Patch.named("guitar").with(Parameter.SYMPATHY, 0.3).with(Parameter.RELEASE, 0.05);

    /** How loud a pitch is half a second after a note has been damped, against that note, while a faint one is held. */
    private static double afterDb(Patch patch, int note, double hz) {
        Take take = new Take(patch)
                .then(e -> e.noteOn(1, 107, 1))
                .on(note, 100)
                .run(0.4)
                .off(note)
                .run(1);
        return Yardstick.decibels(Yardstick.magnitude(take.left(0.9, 1.2), 48_000, hz)
                        / Yardstick.magnitude(take.left(0.05, 0.35), 48_000, Yardstick.hertz(note))
                + 1e-12);
    }

    @Test
    void aNoteLeavesTheOpenStringsThatShareItsPartialsRinging() {
        // A3 is the second partial of the open A string, and B flat 3 is no open string's.
        assertEquals(-25, afterDb(GUITAR, 57, 220), 8);
        assertTrue(afterDb(GUITAR, 58, Yardstick.hertz(58)) < -50);
        assertTrue(afterDb(GUITAR.with(Parameter.SYMPATHY, 0), 57, 220) < -100);
    }

    @Test
    void eachInstrumentHasItsOwnOpenStrings() {
        Patch harp = GUITAR.with(Parameter.SYMPATHY_STRINGS, OpenTuning.HARP.ordinal());
        assertTrue(afterDb(harp, 53, Yardstick.hertz(53)) > afterDb(GUITAR, 53, Yardstick.hertz(53)) + 20);
    }

    @Test
    void anOpenStringThatIsPlayedDoesNotOutlastItsOwnRelease() {
        assertTrue(afterDb(GUITAR, 45, 110) < -50);
    }

    @Test
    void theyEndInExactSilenceAndAtOnceOnAPanic() {
        assertTrue(new Take(GUITAR).on(57, 127).run(0.3).off(57).run(2.5).engine.isSilent());
        Take panicked =
                new Take(GUITAR).on(57, 127).run(0.5).then(e -> e.silence(0)).run(0.15);
        assertTrue(panicked.engine.isSilent());
    }

    @Test
    void fixedPointFollowsTheReferenceFromSoftToHard() {
        double[][] sides = new double[2][];
        for (int side = 0; side < 2; side++) {
            sides[side] = new Take(
                            EngineSettings.defaults().withReference(side == 0), GUITAR.with(Parameter.SYMPATHY, 1))
                    .on(57, 2)
                    .run(0.3)
                    .on(64, 30)
                    .run(0.2003)
                    .on(57, 127)
                    .run(0.3)
                    .off(57)
                    .run(0.5)
                    .left();
        }
        assertTrue(Yardstick.snr(Arrays.copyOf(sides[0], 14_000), Arrays.copyOf(sides[1], 14_000)) > 92);
        assertTrue(Yardstick.snr(sides[0], sides[1]) > 92);
    }
}
