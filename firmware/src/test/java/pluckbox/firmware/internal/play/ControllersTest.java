package pluckbox.firmware.internal.play;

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
import pluckbox.config.internal.ChannelSet;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.hal.internal.midi.MidiListener;

class ControllersTest {
    private final List<Patch> programs =
            Stream.of("plain", "glass", "plain", "cable").map(Presets::load).toList();
    private final Performance performance =
            new Sound(EngineSettings.defaults(), 64, programs.get(0), programs, ChannelSet.ALL).newPerformance();
    private final Engine engine = performance.engine();

    private void control(int controller, int value) {
        performance.channelMessage(MidiListener.CONTROL_CHANGE, 3, controller, value);
    }

    @ParameterizedTest
    @EnumSource(Parameter.class)
    void anyParameterLearnsTheNextControllerButNoPedal(Parameter parameter) {
        performance.controllers().bind(Parameter.WIDTH, 1);
        performance.controllers().listen(parameter);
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
        assertEquals(1, performance.saveRequests());
    }

    @Test
    void aPatternEndsWithThePortThatHeldItOrWithTheClocksStop() {
        engine.set(Parameter.STRUM_PATTERN, 3);
        control(89, 127);
        performance.letGo(2);
        engine.render(new int[2], 0, 1);
        assertTrue(engine.strummer().isRunning());
        performance.letGo(3);
        engine.render(new int[2], 0, 1);
        assertFalse(engine.strummer().isRunning());
        engine.set(Parameter.STRUM_LATCH, 1);
        performance.realTime(MidiListener.START);
        assertTrue(engine.strummer().isRunning());
        performance.realTime(MidiListener.STOP);
        assertFalse(engine.strummer().isRunning());
    }
}
