package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.config.internal.settings.MidiSettings;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.dsp.Parameter;

class ButtonTest {
    private final MidiBench bench = new MidiBench().send("c000");

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a fader going up, b05641 5642 5650 567f, b",
        "a fader that trembles at the middle, b0563f 5640 563f 5640 563e 5641, b",
        "a stream of 127, b0567f 567f 567f, b",
        "a sequence with no releases, b0567f c002 b0567f, d",
        "two presses, b0567f 5600 567f 5600, c",
        "previous, b0554a 554b 554c, d",
        "a member channel, " + MidiBench.MPE + "b3567f 5600, a",
        "the master channel, " + MidiBench.MPE + "b0567f, b",
        "mode mpe, b0707f b5557f, a"
    })
    void actsOnceForAPress(String name, String hex, String preset) {
        assertEquals(preset, bench.send(hex).preset());
    }

    @Test
    void aSlowFaderActsOnceAndASwitchWithNoReleaseEachTime() {
        for (int value = 60; value < 70; value++) {
            bench.send("b056%02x".formatted(value)).run(0.2);
        }
        assertEquals("b", bench.preset());
        bench.send("b1567f").run(0.2).send("b1567f");
        assertEquals("d", bench.preset());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a member channel, " + MidiBench.MPE + "b2577f, 0",
        "a stream on a zone that was never announced, b25750 5712 577f 5733 5765, 0",
        "a switch on another channel, b2577f 5700, 1",
        "the first channel, b05741, 1"
    })
    void savesOnlyWhenMeant(String name, String hex, int saves) {
        assertEquals(saves, bench.send(hex).saves());
    }

    @Test
    void aButtonCanBeMovedAndThePressThatTeachesItDoesNotAct() {
        bench.learn("save").send("b0507f 5000 577f");
        assertEquals(0, bench.saves());
        assertEquals(1, bench.send("b0507f").saves());
    }

    @Test
    void theStandardMapIgnoresWhatTransportPadsAndBrowseEncodersSend() {
        MidiBench standard = new MidiBench(MidiBench.shipped(), Presets.load("plain"), MidiBench.plainPresets(2));
        for (int controller = 1; controller < 120; controller++) {
            standard.send("b0%02x%s".formatted(controller, controller == 95 ? "00" : "7f"));
        }
        for (Parameter parameter : Parameter.values()) {
            assertEquals(Presets.load("plain").get(parameter), standard.engine.get(parameter), parameter.key());
        }
        assertEquals("plain", standard.preset());
        assertEquals(1, standard.send("b05f7f").engine.get(Parameter.PHASER_DEPTH));
    }

    @ParameterizedTest
    @CsvSource({"tuning, b0723f", "palm, b06c7f", "bypass, b0097f", "phaser.depth, b05f7f 737f"})
    void underTheFullMapAControllerCanBeFreedAndGivenBack(String key, String hex) {
        Parameter parameter = ParameterText.parameter(key);
        assertEquals(
                parameter.defaultValue(),
                bench.assign(key, "none").send(hex).engine.get(parameter));
        assertNotEquals(
                parameter.defaultValue(),
                bench.assign(key, "default").send(hex).engine.get(parameter));
    }

    @ParameterizedTest
    @CsvSource({
        "b00001 c005, p133",
        "b02002 c00a, p266",
        "b00000 2001 c000 c07f, p255",
        "b00079 2000 c001, b",
        "b10001 c002, c",
        "b00002 c07f, plain"
    })
    void bankSelectReachesEveryPreset(String hex, String preset) {
        assertEquals(
                preset,
                new MidiBench(MidiSettings.DEFAULT, Presets.load("plain"), MidiBench.plainPresets(300))
                        .send(hex)
                        .preset());
    }

    @Test
    void programChangesCanBeIgnored() {
        bench.dispatcher.configure(ChannelSet.ALL, new MidiSettings(MidiSettings.Controllers.FULL, Map.of(), false));
        assertEquals("b", bench.send("c003 b0567f").preset());
    }
}
