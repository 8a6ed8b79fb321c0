package pluckbox.firmware.internal.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pluckbox.config.Presets;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;

class LoadShedderTest {
    private final Engine engine = new Engine(EngineSettings.defaults().withVoices(64), Presets.load("plain"));
    private final LoadShedder shedder = new LoadShedder(engine, 48_000);

    /** A machine on which this many voices take all of a block's time. */
    private void play(double seconds, int capacity) {
        for (int block = 0; block < seconds * 750; block++) {
            shedder.recordBlock(1_333_333L * engine.soundingVoices() / capacity, 64);
        }
    }

    @Test
    void shedsTheQuietestWhileLateAndTakesThemBack() {
        IntStream.range(0, 64).forEach(i -> engine.noteOn(i % 2, 30 + i, i % 2 == 0 ? 127 : 20));
        engine.render(new int[9_600], 0, 4_800);
        shedder.recordBlock(50_000_000, 64);
        play(1, 100);
        assertEquals(64, engine.soundingVoices());
        play(0.2, 48);
        assertEquals(37, engine.soundingVoices(), 4);
        engine.silence(1);
        assertEquals(32, engine.soundingVoices());
        play(2, 100);
        assertEquals(64, engine.voiceLimit());
    }
}
