package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.testing.Take;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.internal.midi.MidiListener;

class ControllersTest {
    private final List<Patch> programs =
            Stream.of("plain", "glass", "plain", "cable").map(Presets::load).toList();
    private final MidiDispatcher dispatcher =
            new Sound(EngineSettings.defaults(), 64, programs.get(0), programs, ChannelSet.ALL).newDispatcher();
    private final Engine engine = dispatcher.engine();
    private final MidiSource port = new MidiSource(1, "feet");

    private void control(int controller, int value) {
        dispatcher.channelMessage(port, MidiListener.CONTROL_CHANGE, 3, controller, value);
    }

    @ParameterizedTest
    @EnumSource(Parameter.class)
    void anyParameterLearnsTheNextControllerButNoPedal(Parameter parameter) {
        dispatcher.assign(ControlTarget.of(Parameter.WIDTH), 1);
        dispatcher.learner().start(ControlTarget.of(parameter));
        control(64, 0);
        control(1, 127);
        assertEquals(parameter.max(), engine.get(parameter));
        control(1, 0);
        assertEquals(parameter.min(), engine.get(parameter));
    }

    @Test
    void footControllersStepThroughAListWithATwinAndAskForASave() {
        List<String> names = new ArrayList<>();
        for (int controller : new int[] {86, 86, 86, 86, 85, 87}) {
            control(controller, 127);
            control(controller, 0);
            names.add(engine.patch().name());
        }
        assertEquals(List.of("glass", "plain", "cable", "plain", "cable", "cable"), names);
        assertEquals(1, (int) dispatcher.programs().saves().written());
    }

    @Test
    void aPatternEndsWithThePortThatHeldItOrWithTheClocksStop() {
        engine.set(Parameter.STRUM_PATTERN, 3);
        control(89, 127);
        dispatcher.release(new MidiSource(2, "keys"));
        engine.render(new int[2], 0, 1);
        assertTrue(Take.statusOf(engine).patternRunning);
        dispatcher.release(port);
        engine.render(new int[2], 0, 1);
        assertFalse(Take.statusOf(engine).patternRunning);
        engine.set(Parameter.STRUM_LATCH, 1);
        dispatcher.realTime(MidiListener.START);
        assertTrue(Take.statusOf(engine).patternRunning);
        dispatcher.realTime(MidiListener.STOP);
        assertFalse(Take.statusOf(engine).patternRunning);
    }
}
