package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.MidiSettings;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.testing.Yardstick;

class PlayingTest {
    private final MidiBench bench = new MidiBench();

    @ParameterizedTest
    @CsvSource({"nylon, 40", "steel, 64", "plain, 76"})
    void aLatePedalCatchesTheString(String preset, int note) {
        String on = "90%02x60".formatted(note);
        String off = "80%02x00".formatted(note);
        double early = new MidiBench(preset)
                .send(on)
                .run(0.25)
                .send("b0407f" + off)
                .run(0.75)
                .level();
        MidiBench late =
                new MidiBench(preset).send(on).run(0.25).send(off).run(0.012).send("b0407f");
        assertEquals(early, late.run(0.738).level(), 10);
        assertEquals(0, late.send("b04000").voicesAfter(2));
    }

    @Test
    void theHalfPedalDampsByDegrees() {
        double[] levels = IntStream.of(0, 32, 44, 56, 64, 127)
                .mapToDouble(value -> new MidiBench()
                        .send("b040%02x 904564".formatted(value))
                        .run(0.1)
                        .send("804500")
                        .run(0.4)
                        .level())
                .toArray();
        for (int i = 1; i < levels.length; i++) {
            assertTrue(levels[i] > levels[i - 1] + 1, Arrays.toString(levels));
        }
        assertEquals(levels[5], levels[4], 2);
        assertEquals(4, bench.send("b04028 904564").decayOf(69), 0.05);
    }

    @ParameterizedTest
    @ValueSource(ints = {47, 48, 62, 63})
    void repeatedNotesUnderThePedalAreAsLoudAsTheFirst(int note) {
        MidiBench steel = new MidiBench("steel").set(Parameter.VARIATION, 0).send("b0407f");
        double first = steel.send("90%02x64".formatted(note)).level();
        for (int i = 0; i < 12; i++) {
            assertEquals(
                    first,
                    steel.send("80%02x00".formatted(note))
                            .run(0.031)
                            .send("90%02x64".formatted(note))
                            .level(),
                    3);
        }
    }

    @Test
    void aPedalledMpeNoteKeepsItsPitchButFollowsTheMaster() {
        bench.send(MidiBench.MPE + "b0407f 924064 e20044")
                .run(0.1)
                .send("824000")
                .run(0.01)
                .send("e20040");
        assertEquals(0, bench.centsFrom(67), 0.5);
        assertEquals(0, bench.send("923001 e20038").centsFrom(67), 0.5);
        assertEquals(0, bench.send("823000 e00020").centsFrom(66), 0.5);
        assertEquals(0, bench.send("b04000").voicesAfter(0.6));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "the bend range, bend.range, 7, e00000 904564, -7",
        "RPN 0 overrules it, bend.range, 7, b06500 6400 0603 e00000 904564, -3",
        "a reset returns to it, bend.range, 7, b06500 6400 0603 ff e00000 904564, -7",
        "the members' range, bend.mpe_range, 12, " + MidiBench.MPE + "e10020 914564, -6",
        "mode mpe outlasts a program change, mode, 4, c001 e10038 914564, -6",
        "leaving mode mpe ends the zone, mode, 4, b07000 e10000 914564, -2",
        "the upper zone, mpe.upper, 3, c001 ec0038 9c4564, -6",
        "transposition, transpose, -5, c002 904564, -5"
    })
    void theBoxsSettingsGiveThePitch(String name, String key, double value, String hex, double semitones) {
        assertEquals(0, bench.set(ParameterText.parameter(key), value).send(hex).centsFrom(69 + semitones), 0.2);
    }

    @Test
    void aPresetInMpeModeOpensTheZoneForGoodOnlyOnceItIsPlayed() {
        Patch plain = Presets.load("plain");
        MidiBench two = new MidiBench(MidiSettings.DEFAULT, plain, List.of(plain, plain.with(Parameter.MODE, 4)));
        assertEquals(0, two.send("c001 c000").engine.get(Parameter.MPE_LOWER));
        assertEquals(15, two.send("c001 934064 c000").engine.get(Parameter.MPE_LOWER));
    }

    @Test
    void closingTheZoneEndsMpeEvenInThatMode() {
        bench.set(Parameter.MODE, 4).set(Parameter.MPE_LOWER, 0);
        assertEquals(0, bench.send("e10000 914564").centsFrom(67), 0.2);
    }

    @Test
    void transposingWhileAKeyIsDownHangsNoNote() {
        assertEquals(
                0,
                bench.send("904564").set(Parameter.TRANSPOSE, 3).send("804500").voicesAfter(0.6));
    }

    @ParameterizedTest
    @CsvSource({"linear, 32", "soft, 48", "softer, 64", "hard, 18", "harder, 8", "fixed, 100"})
    void aVelocityCurveMapsVelocity32(String curve, int velocity) {
        bench.set(Parameter.VELOCITY_CURVE, ParameterText.value(Parameter.VELOCITY_CURVE, curve));
        assertArrayEquals(
                new MidiBench().send("9045%02x".formatted(velocity)).record(0.02),
                bench.send("c001 904520").record(0.02));
    }

    @Test
    void theSoftPedalSoftensTheNextNotes() {
        assertArrayEquals(
                new MidiBench().send("904546").record(0.02),
                bench.send("b0437f 904564").record(0.02));
    }

    @ParameterizedTest
    @ValueSource(ints = {71, 72, 73, 74, 75, 76, 77})
    void aSoundControllerIsNeutralAt64AndMovesOnlyItsChannel(int controller) {
        double[] preset = phrase("");
        assertArrayEquals(preset, phrase("b0%02x00 %1$02x40".formatted(controller)));
        assertArrayEquals(preset, phrase("b1%02x7f".formatted(controller)));
        assertTrue(Yardstick.snr(preset, phrase("b0%02x10".formatted(controller))) < 30);
        assertTrue(Yardstick.snr(preset, phrase("b0%02x70".formatted(controller))) < 30);
    }

    private static double[] phrase(String before) {
        MidiBench own = new MidiBench().send(before + "b00140 904564");
        return DoubleStream.concat(
                        Arrays.stream(own.record(0.2)),
                        Arrays.stream(own.send("804500").record(0.1)))
                .toArray();
    }

    @Test
    void soundControllersAreOffsetsWhichNoPresetStores() {
        assertEquals(1, bench.set(Parameter.DECAY, 8).send("b04b00 904564").decayOf(69), 0.03);
        assertEquals(8, bench.engine.get(Parameter.DECAY));
        assertEquals(32, bench.send("c001 b04b7f 904564").decayOf(69), 1);
    }

    @Test
    void aftertouchDoesNothingUntilItHasATarget() {
        assertArrayEquals(
                new MidiBench().send("904564").record(0.1),
                bench.send("904564 d07f a0457f").record(0.1));
    }

    @ParameterizedTest
    @CsvSource({"d07f, 32, 32", "a0457f, 32, 4", "a0457f a04500, 4, 4", "d17f, 4, 4"})
    void aftertouchMovesItsChannelOrItsKey(String hex, double pressed, double other) {
        double[] x =
                bench.assign("aftertouch", "decay").send("904564 903c64" + hex).record(1.5);
        assertEquals(pressed, Yardstick.decaySeconds(x, MidiBench.RATE, 440), pressed / 20);
        assertEquals(other, Yardstick.decaySeconds(x, MidiBench.RATE, Yardstick.hertz(60)), other / 20);
    }

    @Test
    void panicEndsTheAftertouchOfAParameterThatAllNotesShare() {
        bench.assign("aftertouch", "palm").send("903c64 a03c7f d07f").dispatcher.panic();
        assertEquals(4, bench.run(0.2).send("904564").decayOf(69), 0.05);
    }
}
