package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import pluckbox.dsp.internal.border.PlayingControls;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class PlayingControlsTest {
    private final Take take = new Take(Patch.named("bare"));
    private final PlayingControls controls = take.engine.controls();

    private double decayOf(int note, double from, double to) {
        return Yardstick.decaySeconds(take.left(from, to), take.rate, Yardstick.hertz(note));
    }

    @Test
    void theMasterLevelAddsToTheVolumeAndOutlastsAPatch() {
        double full =
                Yardstick.peak(new Take(Patch.named("bare")).on(60, 90).run(0.1).left());
        take.engine.set(Parameter.MASTER, -17);
        take.engine.load(take.engine.prepare(Patch.named("quiet").with(Parameter.VOLUME, -50)));
        assertEquals(
                -67, Yardstick.decibels(Yardstick.peak(take.on(60, 90).run(0.1).left()) / full), 0.05);
        assertEquals(-50, take.engine.get(Parameter.VOLUME));
    }

    @Test
    void aDamperThatIsLiftedAgainLetsTheStringRingWithoutAClick() {
        Take dull = new Take(Take.dull()).on(57, 100).run(0.3).off(57).run(0.01);
        assertTrue(dull.engine.controls().setDamper(0, 57, 0));
        assertEquals(4, Yardstick.decaySeconds(dull.run(1.7).left(0.45, 2), dull.rate, 220), 0.1);
        assertTrue(Yardstick.clickDb(dull.left(0.25, 0.6), dull.rate) < -80);
    }

    @Test
    void keyPressureMovesItsOwnNoteWhichStillFollowsTheWheel() {
        controls.setAftertouchTarget(Parameter.DECAY);
        take.on(69, 100).on(60, 100);
        controls.setAftertouch(0, 69, 1 / 3.0);
        take.run(1.5);
        assertEquals(8, decayOf(69, 0, 1.5), 0.2);
        assertEquals(4, decayOf(60, 0, 1.5), 0.1);
        take.off(60).then(engine -> engine.setBend(0, 1)).run(1);
        assertEquals(100, Yardstick.centsAt(take.left(), take.rate, 440, 2, 0.4), 0.5);
    }

    @Test
    void voicesThatAreStolenUnderPressureLeaveNothingToTheirNextNotes() {
        Take few = new Take(EngineSettings.defaults().withVoices(3), Patch.named("bare"));
        few.engine.controls().setAftertouchTarget(Parameter.DECAY);
        for (int note = 40; note < 60; note++) {
            few.engine.noteOn(note % 2, note, 100);
            few.engine.controls().setAftertouch(note % 2, note, 1);
            few.run(0.005).engine.setBend(note % 2, 0);
        }
        few.engine.silence(0);
        few.engine.silence(1);
        few.run(0.1).on(69, 100).run(1.5);
        assertEquals(4, Yardstick.decaySeconds(few.left(0.2, 1.7), few.rate, 440), 0.1);
    }

    @Test
    void aSharedTargetFollowsTheHighestPressureAndIsNeverStored() {
        controls.setAftertouchTarget(Parameter.PALM);
        take.on(69, 100).on(60, 100);
        controls.setAftertouch(0, 60, 0.5);
        take.run(1.5);
        assertEquals(0.8, decayOf(69, 0, 1.5), 0.1);
        assertEquals(0, take.engine.get(Parameter.PALM));
        controls.liftFinger(0, 60);
        take.on(69, 100).run(1.6);
        assertEquals(4, decayOf(69, 1.6, 3.1), 0.1);
    }

    @Test
    void withNoInputBypassChangesNoBit() {
        Take bypassed = new Take(Patch.named("bare").with(Parameter.BYPASS, 1));
        bypassed.engine.controls().setInputPresent(false);
        assertArrayEquals(
                take.on(50, 100).run(0.1).stereo(),
                bypassed.on(50, 100).run(0.1).stereo());
    }
}
