package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.internal.midi.MidiListener;
import pluckbox.hal.internal.midi.MidiParser;

class MidiDispatcherTest {
    private final MidiDispatcher dispatcher = dispatcher(ChannelSet.ALL);
    private final MidiParser parser = new MidiParser(dispatcher);

    private static MidiDispatcher dispatcher(ChannelSet channels) {
        List<Patch> programs = List.of(Presets.load("nylon"), Presets.load("plain"));
        return new Sound(EngineSettings.defaults(), 64, Presets.load("plain"), programs, channels).newDispatcher();
    }

    private double[] play(String hex, double seconds) {
        return play(dispatcher, parser, hex, seconds);
    }

    static double[] play(MidiDispatcher dispatcher, MidiParser parser, String hex, double seconds) {
        for (byte value : HexFormat.of().parseHex(hex.replace(" ", ""))) {
            parser.accept(value & 0xFF);
        }
        int[] stereo = new int[2 * (int) (48_000 * seconds)];
        dispatcher.engine().render(stereo, 0, stereo.length / 2);
        return Take.channel(stereo, 0);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "held, 903c64 904064, 2",
        "released, 903c64 904064 803c00, 1",
        "released on another channel, 903c64 813c00, 1",
        "restruck and released once, 903c64 903c64 803c00, 0",
        "sustained, b0407f 903c64 803c00, 1",
        "sustain lifted, b0407f 903c64 904064 803c00 b04000, 1",
        "sustain on another channel, b1407f 903c64 803c00, 0",
        "sostenuto holds only what was down, 903c64 b0427f 904064 b0427e 803c00 804000, 1",
        "sostenuto lifted, 903c64 b0427f 803c00 b04200, 0",
        "sostenuto outlasts sustain, 903c64 b0427f b0407f 904064 803c00 804000 b04000, 1",
        "all notes off, 903c64 914064 b07b00, 1",
        "all notes off under the pedal, 903c64 b0407f b07b00, 1",
        "a mode message, 903c64 b07d00, 0",
        "all sound off under the pedal, 903c64 b0407f b07800, 0",
        "reset all controllers, b0407f 903c64 803c00 b07900, 0",
        "system reset, b0407f 903c64 ff, 0",
        "General MIDI on, b0407f 903c64 f07e7f0901f7, 0"
    })
    void leavesTheRightNotesRinging(String name, String hex, int voices) {
        play(hex, 0.6);
        assertEquals(voices, dispatcher.engine().soundingVoices());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "bend up, e07f7f, 2",
        "bend down, e00000, -2",
        "range, b06500 6400 060c 2632 e00000, -12.5",
        "range after the bend, e00020 b06500 6400 0618, -12",
        "range by increment, b06500 6400 6000 e07f7f, 3",
        "null RPN, b06500 6400 657f 647f 060c e07f7f, 2",
        "NRPN, b06500 6400 6301 6208 060c e07f7f, 2",
        "range outlives a reset of controllers, b06500 6400 0605 7900 0609 e07f7f, 5",
        "fine tuning, b06500 6401 0660, 0.5",
        "coarse tuning, b06500 6402 063b, -5",
        "master tuning, f07f7f04030020f7 f07f7f04040043f7, 2.5"
    })
    void playsTheRightPitch(String name, String hex, double semitones) {
        assertEquals(0, Yardstick.cents(play(hex + " 904564", 0.5), 48_000, Yardstick.hertz(69 + semitones)), 0.05);
    }

    @Test
    void volumeAndExpressionFollowTheSquareLaw() {
        double full = Yardstick.peak(play("904564", 0.1));
        play("b07800", 0.2);
        assertEquals(0.25 * Math.pow(64 / 127.0, 2), Yardstick.peak(play("b00732 0b40 904564", 0.1)) / full, 1e-4);
    }

    @Test
    void theModulationWheelBringsVibrato() {
        double[] x = play("b0017f 905d64", 0.5);
        assertEquals(50, Yardstick.centsAt(x, 48_000, 1_760, 1.25 / 5.5 - 0.01, 0.02), 3);
    }

    @ParameterizedTest
    @MethodSource("withControllers")
    void aControllerReachesBothEndsOfItsParameter(Parameter parameter) {
        play("b5%02x00".formatted(parameter.controller()), 0);
        assertEquals(parameter.min(), dispatcher.engine().get(parameter));
        play("b5%02x7f".formatted(parameter.controller()), 0);
        assertEquals(parameter.max(), dispatcher.engine().get(parameter));
    }

    @Test
    void aProgramChangeLoadsItsPresetAndLetsNotesRing() {
        play("903c64 c000 c05a", 0.3);
        assertEquals("nylon", dispatcher.engine().patch().name());
        assertEquals(1, dispatcher.engine().soundingVoices());
    }

    @Test
    void theFilterKeepsOutAllOfAChannel() {
        MidiDispatcher filtered = dispatcher(ChannelSet.parse("2"));
        filtered.channelMessage(MidiListener.NOTE_ON, 0, 60, 100);
        filtered.channelMessage(MidiListener.PROGRAM_CHANGE, 0, 0, 0);
        filtered.channelMessage(MidiListener.NOTE_ON, 1, 60, 100);
        assertEquals(1, filtered.engine().soundingVoices());
        assertEquals("plain", filtered.engine().patch().name());
    }

    static Stream<Parameter> withControllers() {
        return Stream.of(Parameter.values()).filter(parameter -> parameter.controller() != Parameter.NO_CONTROLLER);
    }
}
