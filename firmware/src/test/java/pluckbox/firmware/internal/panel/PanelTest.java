package pluckbox.firmware.internal.panel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Cue;
import pluckbox.hal.internal.sim.SimulatedSsd1306;

class PanelTest {
    @TempDir
    Path folder;

    @Test
    void aFastTurnReachesTheEngineWithin10MsAndRestChangesNothing() {
        SteppedBox box = new SteppedBox("sim:stompbox", folder);
        box.run(20);
        assertEquals(4, box.get(Parameter.DECAY));
        box.player.knob("decay", 1, false);
        box.run(0.005);
        assertEquals(30, box.get(Parameter.DECAY));
    }

    @Test
    void afterAPresetChangeAPotWaitsAndShowsWhichWayToTurn() {
        SteppedBox box = new SteppedBox("sim", folder);
        assertEquals(-1, box.blinks("takeover"));
        box.player.press("right", 1, false);
        assertEquals("glass", box.preset());
        assertEquals(0, box.blinks("takeover"));
        List<String> before = box.parts.picture();
        box.player.knob("brightness", 0.3, true);
        assertEquals(0.9, box.get(Parameter.BRIGHTNESS));
        assertEquals(10, box.blinks("takeover"));
        assertNotEquals(before, box.parts.picture());
        box.player.knob("brightness", 1, true);
        box.player.knob("brightness", 0.3, true);
        assertEquals(0.3, box.get(Parameter.BRIGHTNESS), 0.005);
    }

    @Test
    void theDisplayShowsThePresetsName() {
        List<String> picture = new SteppedBox("sim", folder).parts.picture();
        // The P of PLAIN, at twice its size.
        assertEquals(
                List.of("1111111100", "1100000011", "1111111100", "1100000000"),
                Stream.of(12, 14, 18, 24)
                        .map(y -> picture.get(y).substring(0, 10))
                        .toList());
    }

    @Test
    void aHeldSwitchTurnsThePageAndThenDoesNotStep() {
        SteppedBox box = new SteppedBox("sim", folder);
        box.player.hold("right", true);
        assertEquals(0, box.blinks("page"));
        box.player.knob("decay", 0, true);
        box.player.knob("decay", 0.3, true);
        box.player.hold("right", false);
        box.run(1);
        assertEquals(
                List.of("plain", 4.0, 3.0, 0),
                List.of(box.preset(), box.get(Parameter.DECAY), box.get(Parameter.CHORD_ROOT), box.panel.page()));
        box.player.knob("decay", 0.4, true);
        assertEquals(4, box.get(Parameter.DECAY));
    }

    @Test
    void doubleTapAndLongPress() {
        SteppedBox box = new SteppedBox("sim", folder);
        box.player.press("right", 2, false);
        assertEquals("fingerpick", box.preset());
        box.player.press("right", 1, true);
        assertEquals(List.of("fingerpick", 1), List.of(box.preset(), box.panel.page()));
    }

    @Test
    void theFootswitchStrumsOnItsFirstEdgeAndBypassesWhenThereIsAnInput() {
        SteppedBox box = new SteppedBox("sim:stompbox", folder);
        box.parts.contact(5).move(true);
        box.run(0.001);
        assertEquals(1, box.controls.meters().voices());
        box.run(0.1);
        box.player.hold("left", false);
        assertEquals(6, box.controls.meters().voices());
        box.load("acoustic");
        box.player.press("left", 1, false);
        assertEquals(0, box.get(Parameter.BYPASS));
        box.hasInput = true;
        box.player.press("left", 1, false);
        assertEquals(List.of(1.0, -1), List.of(box.get(Parameter.BYPASS), box.blinks("active")));
    }

    @Test
    void aLatchedPatternIsStartedTappedAndStoppedByOneFoot() {
        SteppedBox box = new SteppedBox("sim:stompbox", folder);
        box.load("fingerpick");
        for (int tap = 0; tap < 4; tap++) {
            box.parts.contact(5).move(true);
            box.run(0.1);
            box.parts.contact(5).move(false);
            box.run(0.3);
        }
        assertEquals(150, box.get(Parameter.TEMPO), 0.5);
        assertTrue(box.controls.meters().isPatternRunning());
        box.player.press("left", 1, true);
        assertFalse(box.controls.meters().isPatternRunning());
    }

    @ParameterizedTest
    @ValueSource(strings = {"full", "half", "quarter"})
    void anEncoderStepsSinglyWhenSlowAndFurtherWhenFast(String step) throws IOException {
        Files.writeString(
                folder.resolve("e.toml"),
                "version = 1\n[[encoder]]\nname = 'e'\na = 5\nb = 6\nparameter = 'palm'\nstep = '" + step + "'");
        SteppedBox box = new SteppedBox("sim:e.toml", folder);
        box.player.turn("e", 7);
        box.player.turn("e", -3);
        assertEquals(4 / 128.0, box.get(Parameter.PALM));
        for (int quarter = 0; quarter < 8; quarter++) {
            box.parts.contact(5 + quarter % 2).move(quarter % 4 < 2);
            box.run(0.006);
        }
        assertTrue(box.get(Parameter.PALM) * 128
                > 4 + 1.5 * 8 / box.board.encoders().get(0).step().quarters());
    }

    @Test
    void theDesktopSelectsEditsSavesAndRecalls() {
        SteppedBox box = new SteppedBox("sim:desktop", folder);
        box.player.turn("select", 2);
        box.player.turn("value", -16);
        box.player.press("preset", 1, true);
        box.controls.state().writeWhatIsDue(box.nanos);
        box.player.turn("value", 3);
        box.player.press("preset", 1, false);
        assertEquals(0.6 - 0.125, box.get(Parameter.BRIGHTNESS), 1e-9);
        assertEquals(
                box.get(Parameter.BRIGHTNESS),
                Presets.load(folder.resolve("state/presets/plain.toml").toString())
                        .get(Parameter.BRIGHTNESS));
        box.player.press("select", 1, false);
        assertEquals(
                ControlTarget.of(Parameter.BRIGHTNESS), box.controls.mailbox().learning());
    }

    @Test
    void aChipThatStopsAnsweringIsOneFaultUntilItIsBack() {
        SteppedBox box = new SteppedBox("sim", folder);
        box.parts.header().unplugSpi(0);
        box.parts.header().unplugI2c(0x3C);
        box.run(3);
        assertEquals(2, box.controls.faults().list().size());
        assertTrue(box.blinks("status") > 1);
        assertEquals(List.of(4.0, 0.0), List.of(box.get(Parameter.DECAY), box.get(Parameter.MASTER)));
        SimulatedSsd1306 display = new SimulatedSsd1306(64);
        box.parts.header().plugI2c(0x3C, display);
        box.parts.plug(box.board.converters().get(0));
        box.run(1.1);
        assertEquals(0, box.blinks("status"));
        assertTrue(display.isLit(0, 12));
    }

    @Test
    void aDiskThatTakesNothingStopsTheSaveAndNotTheSound() throws IOException {
        Files.writeString(folder.resolve("state"), "in the way");
        SteppedBox box = new SteppedBox("sim", folder);
        box.controls.mailbox().cue(Cue.SAVE);
        box.run(0.002);
        box.controls.state().writeWhatIsDue(box.nanos);
        assertTrue(box.controls.faults().list().get(0).startsWith("saving: "));
        box.player.press("left", 1, false);
        assertTrue(box.controls.meters().peak() > 0.01);
        assertEquals(0, box.controls.state().saves());
    }
}
