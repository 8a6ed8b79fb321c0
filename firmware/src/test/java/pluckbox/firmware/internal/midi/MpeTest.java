package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.internal.midi.MidiParser;

class MpeTest {
    private static final String LOWER_ZONE = "b06500 6406 060f ";

    private final MidiDispatcher dispatcher = new Sound(
                    EngineSettings.defaults(), 64, Presets.load("plain"), List.of(), ChannelSet.ALL_BUT_DRUMS)
            .newDispatcher();
    private final MidiParser parser = new MidiParser(dispatcher);

    private double[] play(String hex, double seconds) {
        return MidiDispatcherTest.play(dispatcher, parser, hex, seconds);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a member bends four octaves, " + LOWER_ZONE + "e10030 914564, -12",
        "the master's bend adds, " + LOWER_ZONE + "e10030 914564 e00000, -14",
        "another member's does not, " + LOWER_ZONE + "914564 e20000, 0",
        "one member's range is all members', " + LOWER_ZONE + "b26500 6400 0618 e10020 914564, -12",
        "channel 10 is a member, " + LOWER_ZONE + "994564, 0",
        "the upper zone, bf6500 6406 0602 ee0030 9e4564 ef0000, -14",
        "outside the zone, b06500 6406 0602 e30000 934564, -2",
        "the zone is given up, " + LOWER_ZONE + "0600 e10000 914564, -2",
        "mode mpe needs no message, b0707f e10030 914564, -12"
    })
    void playsTheRightPitch(String name, String hex, double semitones) {
        assertEquals(0, Yardstick.cents(play(hex, 0.7), 48_000, Yardstick.hertz(69 + semitones)), 0.1);
    }

    @Test
    void pressureSwellsAndSustainsOneNoteAlone() {
        double[] x = play(LOWER_ZONE + "914564 923c64 d17f", 1.5);
        assertEquals(12, Yardstick.decaySeconds(x, 48_000, 440), 0.2);
        assertEquals(4, Yardstick.decaySeconds(x, 48_000, Yardstick.hertz(60)), 0.1);
    }

    @Test
    void timbreBrightens() {
        double dull = Yardstick.magnitude(play(LOWER_ZONE + "b14a20 914564", 0.5), 48_000, 3_960);
        play("b07800", 0.2);
        assertTrue(Yardstick.magnitude(play("b14a7f 914564", 0.5), 48_000, 3_960) > 3 * dull);
    }

    @Test
    void theMastersPedalHoldsItsMembersAndAReleasedNoteKeepsItsPitch() {
        play(LOWER_ZONE + "b0407f 914564 814500", 0.6);
        assertEquals(1, dispatcher.engine().soundingVoices());
        assertEquals(0, Yardstick.centsAt(play("b0177f b04000 e10030", 0.5), 48_000, 440, 0.2, 0.3), 0.1);
    }
}
