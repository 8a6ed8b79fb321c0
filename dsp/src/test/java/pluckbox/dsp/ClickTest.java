package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

/** Whatever happens to a dull low note must put nothing above 8 kHz. */
class ClickTest {
    private static final double MOST_DB = -75;

    private static double clickDb(Consumer<Take> action) {
        Take take = new Take(Take.dull().withBody(Bodies.SMALL)).on(43, 127).run(0.2503);
        action.accept(take);
        double[] x = take.run(0.4).left();
        return Yardstick.clickDb(Arrays.copyOfRange(x, 11_000, x.length), 48_000);
    }

    @Test
    void bendsVibratoGainReleaseAndSilence() {
        Map<String, Consumer<Engine>> actions = Map.of(
                "bend up", e -> e.setBend(0, 2),
                "dive", e -> e.setBend(0, -12),
                "leap", e -> e.setBend(0, 12),
                "vibrato", e -> e.setVibrato(0, 4),
                "gain", e -> e.setGain(0, 0),
                "release", e -> e.noteOff(0, 43),
                "silence", e -> e.silence(0),
                "patch", e -> e.load(e.prepare(Take.dull())));
        actions.forEach((name, action) -> {
            double db = clickDb(take -> take.then(action));
            assertTrue(db < MOST_DB, name + ": " + db);
        });
    }

    @ParameterizedTest
    @EnumSource(Parameter.class)
    void aParameterThrownFromEndToEnd(Parameter parameter) {
        double db = clickDb(take -> take.then(e -> e.set(parameter, parameter.min()))
                .run(0.1)
                .then(e -> e.set(parameter, parameter.max())));
        assertTrue(db < MOST_DB, db + " dB");
    }

    @ParameterizedTest
    @EnumSource(Parameter.class)
    void aKnobSweptInATenthOfASecondMakesNoZipperNoise(Parameter parameter) {
        for (int phaserDepth = 0; phaserDepth <= 1; phaserDepth++) {
            Take take = new Take(Take.dull()
                    .withBody(Bodies.SMALL)
                    .with(Parameter.PHASER_DEPTH, phaserDepth)
                    .with(parameter, parameter.min())
                    .with(Parameter.VOLUME, 0));
            take.on(43, 127)
                    .run(0.05)
                    .then(e -> e.set(parameter, parameter.min()))
                    .run(0.05);
            // A pot is read every 4 ms.
            for (int scan = -25; scan <= 25; scan++) {
                take.engine.set(parameter, parameter.range().at(1 - Math.abs(scan) / 25.0));
                take.run(0.004);
            }
            double db = Yardstick.clickDb(take.run(0.1).left(0.09, 0.4), 48_000);
            assertTrue(db < -70, db + " dB");
        }
    }

    @Test
    void aNoteKeepsItsDecayWhenThePatchChanges() {
        Take take = new Take(Patch.named("long").with(Parameter.DECAY, 8))
                .on(52, 100)
                .run(0.1);
        take.then(e -> e.load(e.prepare(
                        Patch.named("short").with(Parameter.DECAY, 0.05).with(Parameter.PALM, 1))))
                .run(1.5);
        assertEquals(8, Yardstick.decaySeconds(take.left(), 48_000, Yardstick.hertz(52)), 0.1);
    }

    @Test
    void aStolenVoiceFadesWhileTheNewNoteStartsOnTime() {
        EngineSettings one = EngineSettings.defaults().withVoices(1);
        double[] stolen = new Take(one, Take.dull())
                .on(43, 127)
                .run(0.2503)
                .on(60, 100)
                .run(0.2)
                .left();
        double[] alone =
                new Take(one, Take.dull()).run(0.2503).on(60, 100).run(0.2).left();
        Arrays.setAll(stolen, n -> stolen[n] - alone[n]);
        assertTrue(Yardstick.clickDb(Yardstick.part(stolen, 48_000, 0.23, 0.45), 48_000) < MOST_DB);
        assertTrue(Yardstick.peak(Yardstick.part(stolen, 48_000, 0.26, 0.45)) < 0.01);
    }
}
