package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.config.internal.settings.MidiSettings;
import pluckbox.dsp.Parameter;

class LearnTest {
    private final MidiBench bench = new MidiBench();

    private double width() {
        return bench.engine.get(Parameter.WIDTH);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a pot, b01120 1121 1122, 17",
        "the prefix comes first, b05833 1120, 17",
        "the low byte comes first, b03105 1120, 17",
        "a knob among the low bytes, b03105 3106, 49",
        "a pair, b01120 3105, 17+49",
        "a pair with its low byte first, b03105 1120 3109 1120, 17+49",
        "bank select and a pedal come first, b00000 2000 407f 1120, 17",
        "an NRPN, b06302 622c 0640, nrpn:300",
        "an RPN is not learned, b06500 6400 0602 1120, 17",
        "an encoder about 64, b01141 1141 1141, relative:17",
        "an encoder turned down, b0113f 1140 113f 1140 113f, relative:17",
        "two's complement, b01101 1101 117f 117f, relative-twos:17",
        "sign and magnitude, b01101 1101 1101 1141, relative-sign:17",
        "a button, b0117f 1100 117f 1100 117f, 17",
        "a pot that repeated itself, b01141 1141 1141 1155, 17",
        "another knob follows, b01120 1220, 17",
        "MPE's timbre, " + MidiBench.MPE + "b24a20 b01120, 17"
    })
    void findsOutWhatMoved(String name, String hex, String learned) {
        assertEquals("width=" + learned, bench.learn("width").send(hex).learned());
    }

    @Test
    void aFirstGuessTakesNothingForGoodAndTheWatchEnds() {
        bench.assign("decay", "49").learn("width").send("b03105 1141").run(3.1).send("b01141 1141 1141");
        assertEquals("decay=49,width=17", bench.learned());
    }

    @Test
    void pairsAndNrpnsHaveFourteenBitsAndReachBothEnds() {
        bench.assign("width", "17+49").send("b01140 3101");
        assertEquals(8_193 / 16_383.0, width());
        bench.send("b0117f");
        assertEquals(1, width());
        bench.assign("width", "nrpn:300")
                .send("b06302 622c 0600 2605")
                .send(1, "b06302 622d")
                .send("b02606");
        assertEquals(6 / 16_383.0, width());
        bench.send("b00600 6000 6000 6100 622d 067f");
        assertEquals(1 / 127.0, width(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"relative, 41 43 3f", "relative-twos, 01 03 7f", "relative-sign, 01 03 41"})
    void anEncoderStepsFromWhereTheParameterIs(String kind, String steps) {
        bench.set(Parameter.WIDTH, 0.5).assign("width", kind + ":17").assign("transpose", kind + ":18");
        bench.send("b011" + steps.replace(" ", "11")).send("b012" + steps.replace(" ", "12"));
        assertEquals(0.5 + 3 / 127.0, width(), 1e-12);
        assertEquals(3, bench.engine.get(Parameter.TRANSPOSE));
    }

    @Test
    void learningAnEncoderLeavesTheParameterNearWhereItWas() {
        bench.set(Parameter.WIDTH, 0.2).learn("width").send("b01141 1141 1141");
        assertEquals(0.2 + 1 / 127.0, width(), 1e-12);
    }

    @Test
    void learningMovesAParameterAndOverrulesTheConfiguration() {
        ControlTarget decay = ControlTarget.of(Parameter.DECAY);
        bench.dispatcher.configure(
                ChannelSet.ALL,
                new MidiSettings(MidiSettings.Controllers.FULL, Map.of(decay, Assignment.parse(decay, "28")), true));
        bench.send("b01400 1c7f");
        assertEquals(List.of(30.0, 0.0), List.of(bench.engine.get(Parameter.DECAY), width()));
        bench.assign("width", "28").send("b01c40 1400");
        assertEquals(List.of(30.0, 64 / 127.0), List.of(bench.engine.get(Parameter.DECAY), width()));
    }

    @Test
    void aPedalOrFaderThatLosesItsControllerIsLetGo() {
        bench.send("b0407f 0b00 903c64 803c00")
                .assign("sustain", "67")
                .assign("decay", "11")
                .dispatcher
                .followSettings();
        assertEquals(0, bench.voicesAfter(0.6));
        assertEquals(List.of(), bench.notices());
        assertEquals(1, bench.send("b0437f 903c64 803c00").voicesAfter(0.6));
    }
}
