package pluckbox.firmware.internal.diagnostics;

import java.io.IOException;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.firmware.internal.audio.Destination;
import pluckbox.firmware.internal.audio.Playback;

/** A second of 440 Hz on the left, and then one on the right. */
public final class TestTone {
    private static final double LEVEL = 0.1;
    private static final double FADE_SECONDS = 0.02;

    /** A large buffer, because latency does not matter here and the code has not been compiled by the JIT yet. */
    private static final int BUFFER_FRAMES = 8_192;

    private TestTone() {}

    public static void play(Playback.Settings audio) throws IOException {
        int rateHz = audio.rateHz();
        int[] stereo = new int[4 * rateHz];
        for (int frame = 0; frame < 2 * rateHz; frame++) {
            double seconds = (double) (frame % rateHz) / rateHz;
            double gain = LEVEL * Math.min(1, Math.min(seconds, 1 - seconds) / FADE_SECONDS);
            stereo[2 * frame + frame / rateHz] = (int) (0x1p31 * gain * RealTimeMath.sin(2 * Math.PI * 440 * seconds));
        }
        try (Destination destination = Destination.open(audio.device(), rateHz, BUFFER_FRAMES)) {
            destination.output().write(stereo, 2 * rateHz);
            destination.finish();
        }
    }
}
