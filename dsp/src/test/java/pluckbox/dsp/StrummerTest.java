package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pluckbox.dsp.internal.border.EngineCommand;
import pluckbox.dsp.internal.parameter.ChordType;
import pluckbox.dsp.internal.parameter.ChordVoicing;
import pluckbox.dsp.internal.parameter.StrumPattern;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class StrummerTest {
    private static final Patch SHORT =
            Patch.named("short").with(Parameter.DECAY, 0.05).with(Parameter.PALM, 1);
    private static final Patch LATCHED =
            SHORT.with(Parameter.STRUM_LATCH, 1).with(Parameter.STRUM_PATTERN, StrumPattern.PLUCK.ordinal());

    private static Take pressed(Patch patch) {
        return new Take(patch).then(e -> e.send(EngineCommand.STRUM_DOWN));
    }

    /** The same notes played as keys, {@code gap} frames apart. */
    private static int[] keyed(int gap, int frames, int... keys) {
        Take take = new Take(SHORT);
        Arrays.stream(keys).forEach(key -> take.on(key, 100).run(gap / 48_000.0));
        return Arrays.copyOf(take.run(1).stereo(), 2 * frames);
    }

    @ParameterizedTest
    @CsvSource({
        "e, MAJOR, OPEN, 40 47 52 56 59 64", "a, MINOR, OPEN, 45 52 57 60 64", "c, MAJOR, OPEN, 48 52 55 60 64",
        "g, MAJOR, OPEN, 43 47 50 55 59 67", "d, MAJOR, OPEN, 50 57 62 66", "c, MIN7, CLOSE, 60 63 67 70 72"
    })
    void aStrumPlaysTheGuitaristsChordWithEachStringOnItsFrame(
            String root, ChordType type, ChordVoicing voicing, String notes) {
        Patch patch = SHORT.with(
                        Parameter.CHORD_ROOT,
                        Parameter.CHORD_ROOT.range().choices().indexOf(root))
                .with(Parameter.CHORD_TYPE, type.ordinal())
                .with(Parameter.CHORD_VOICING, voicing.ordinal())
                .with(Parameter.STRUM_SPEED, 48);
        int[] keys = Arrays.stream(notes.split(" ")).mapToInt(Integer::parseInt).toArray();
        assertArrayEquals(keyed(1_000, 9_600, keys), pressed(patch).run(0.2).stereo());
    }

    @Test
    void heldKeysAreStrummedUpwardsAndWaitForIt() {
        Take take = new Take(SHORT.with(Parameter.STRUM_KEYS, 1)
                .with(Parameter.STRUM_DIRECTION, 1)
                .with(Parameter.STRUM_SPEED, 100));
        take.on(64, 100).on(60, 100).on(67, 100);
        assertEquals(0, take.engine.soundingVoices());
        assertArrayEquals(
                keyed(480, 4_800, 67, 64, 60),
                take.then(e -> e.send(EngineCommand.STRUM_DOWN)).run(0.1).stereo());
    }

    /** Renders up to a frame, and tells whether a new note starts exactly on it. */
    private static boolean plucksAt(Engine engine, long now, long frame) {
        int[] block = new int[2 * 4_096];
        for (long at = now; at < frame; at += 4_096) {
            engine.render(block, 0, (int) Math.min(4_096, frame - at));
        }
        int before = engine.soundingVoices();
        engine.render(block, 0, 1);
        return engine.soundingVoices() == before + 1;
    }

    @Test
    void aLatchedPatternIsStillOnItsFrameAfterTenMinutes() {
        Engine engine = new Engine(EngineSettings.defaults(), LATCHED.with(Parameter.TEMPO, 97.3));
        engine.send(EngineCommand.STRUM_DOWN);
        engine.send(EngineCommand.STRUM_UP);
        long frame = Math.round(2_000 * 30.0 * 48_000 / 97.3);
        assertTrue(plucksAt(engine, 0, frame));
        engine.send(EngineCommand.STRUM_DOWN);
        assertFalse(Take.statusOf(engine).patternRunning);
    }

    @Test
    void aPatternFollowsTheClocksPulsesAndCarriesOnAtItsTempo() {
        Engine engine = new Engine(EngineSettings.defaults(), LATCHED);
        engine.send(EngineCommand.CLOCK_START);
        for (int pulse = 0; pulse <= 96; pulse++) {
            int before = engine.soundingVoices();
            engine.send(EngineCommand.CLOCK_PULSE);
            engine.render(new int[2], 0, 1);
            assertEquals(pulse % 12 == 0, engine.soundingVoices() > before, "pulse " + pulse);
            engine.render(new int[2 * 1_199], 0, 1_199);
        }
        assertEquals(100, engine.get(Parameter.TEMPO), 0.1);
        for (int pulse = 0; pulse <= 100; pulse++) {
            engine.send(EngineCommand.CLOCK_PULSE);
            engine.render(new int[2 * 800], 0, 800);
        }
        assertEquals(150, engine.get(Parameter.TEMPO), 0.1);
        Take take = new Take(LATCHED)
                .then(e -> e.send(EngineCommand.CLOCK_START))
                .then(e -> e.send(EngineCommand.CLOCK_PULSE))
                .run(3);
        assertTrue(Yardstick.peak(take.left(2.5, 3)) > 0.01);
    }

    @Test
    void tapsSetTheTempo() {
        Take take = new Take(SHORT);
        DoubleStream.of(0.41, 0.39, 0.4, 3)
                .forEach(gap -> take.then(e -> e.send(EngineCommand.TAP)).run(gap));
        assertEquals(150, take.then(e -> e.send(EngineCommand.TAP)).engine.get(Parameter.TEMPO), 0.01);
    }

    @ParameterizedTest
    @EnumSource(StrumPattern.class)
    void noPatternOutlastsItsSwitchOrDependsOnTheBlocks(StrumPattern picking) {
        Patch patch = SHORT.with(Parameter.STRUM_PATTERN, picking.ordinal()).with(Parameter.TEMPO, 233);
        Take whole = pressed(patch).run(1);
        Take cut = pressed(patch);
        IntStream.range(0, 100).forEach(i -> cut.run(0.01));
        assertArrayEquals(whole.stereo(), cut.stereo());
        assertEquals(picking.ordinal() > StrumPattern.PLUCK.ordinal(), Yardstick.peak(whole.left(0.7, 1)) > 0.01);
        assertTrue(whole.then(e -> e.send(EngineCommand.STRUM_UP)).run(2).engine.isSilent());
    }
}
