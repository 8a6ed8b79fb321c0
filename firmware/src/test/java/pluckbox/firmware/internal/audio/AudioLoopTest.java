package pluckbox.firmware.internal.audio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.internal.audio.ElasticRing;

class AudioLoopTest {
    private static final int BLOCK = 64;

    @Test
    void onOneClockEveryFrameOfTheInputComesOutToTheBitInBypass() throws IOException {
        Patch bypassed = Presets.load("nylon").with(Parameter.BYPASS, 1);
        Sound sound = new Sound(EngineSettings.defaults().withInput(true), BLOCK, bypassed, List.of(), ChannelSet.ALL);
        MidiDispatcher dispatcher = sound.newDispatcher();
        ElasticRing ring = new ElasticRing(512, BLOCK);
        AudioLoop loop = new AudioLoop(sound, dispatcher, AudioLoop.endless(dispatcher.engine(), ring, BLOCK), false);
        int[] input = new Random(1).ints(2 * 102_400, -1 << 30, 1 << 30).toArray();
        IntBuffer output = IntBuffer.allocate(input.length);
        AudioOutput card = new RecordingCard(output);
        for (int frame = 0; frame < input.length / 2; frame += BLOCK) {
            // A card hands over half of its buffer at a time.
            if (frame % 256 == 0) {
                ring.put(Arrays.copyOfRange(input, 2 * frame, 2 * frame + 512), 256);
            }
            loop.step(card);
        }
        int[] settled = Arrays.copyOfRange(output.array(), input.length - 2 * 96_000, input.length);
        int start = Arrays.stream(input).boxed().toList().indexOf(settled[0]);
        assertArrayEquals(Arrays.copyOfRange(input, start, start + settled.length), settled);
    }

    private record RecordingCard(IntBuffer samples) implements AudioOutput {
        @Override
        public String name() {
            return "card";
        }

        @Override
        public int bits() {
            return 32;
        }

        @Override
        public void write(int[] stereo, int frames) {
            samples.put(stereo, 0, 2 * frames);
        }

        @Override
        public long underruns() {
            return 0;
        }

        @Override
        public void close() {}
    }
}
