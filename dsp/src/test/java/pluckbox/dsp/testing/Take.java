package pluckbox.dsp.testing;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.border.EngineStatus;

/** Records an engine while a test plays it. */
public final class Take {
    public final Engine engine;
    public final int rate;
    private int[] stereo = new int[0];

    public Take(EngineSettings settings, Patch patch) {
        engine = new Engine(settings, patch);
        rate = settings.rateHz();
    }

    public Take(Patch patch) {
        this(EngineSettings.defaults(), patch);
    }

    /** A string with nothing above a few kHz soon after the pluck, against which a click stands out. */
    public static Patch dull() {
        return Patch.named("dull").with(Parameter.BRIGHTNESS, 0).with(Parameter.PICK_HARDNESS, 0);
    }

    public Take on(int note, int velocity) {
        engine.noteOn(0, note, velocity);
        return this;
    }

    public Take off(int note) {
        engine.noteOff(0, note);
        return this;
    }

    public Take then(Consumer<Engine> action) {
        action.accept(engine);
        return this;
    }

    public Take run(double seconds) {
        int first = stereo.length / 2;
        int frames = (int) Math.round(seconds * rate);
        stereo = Arrays.copyOf(stereo, 2 * (first + frames));
        engine.render(stereo, first, frames);
        return this;
    }

    /** Renders for as long as the input lasts, which goes to both channels. */
    public Take feed(double[] input) {
        int first = stereo.length / 2;
        stereo = Arrays.copyOf(stereo, 2 * (first + input.length));
        int[] both = new int[stereo.length];
        for (int i = 0; i < 2 * input.length; i++) {
            both[2 * first + i] = (int) (input[i / 2] * 0x1p31);
        }
        engine.render(both, stereo, first, input.length);
        return this;
    }

    public static double[] sine(double hz, double level, double seconds) {
        return IntStream.range(0, (int) (seconds * 48_000))
                .mapToDouble(n -> level * Math.sin(2 * Math.PI * hz * n / 48_000))
                .toArray();
    }

    public int[] stereo() {
        return stereo;
    }

    public double[] left() {
        return channel(stereo, 0);
    }

    public double[] left(double fromSeconds, double toSeconds) {
        return Yardstick.part(left(), rate, fromSeconds, toSeconds);
    }

    public static double[] channel(int[] stereo, int side) {
        return IntStream.range(0, stereo.length / 2)
                .mapToDouble(i -> stereo[2 * i + side] / 0x1p31)
                .toArray();
    }

    public static EngineStatus statusOf(Engine engine) {
        EngineStatus status = new EngineStatus();
        engine.readStatus(status);
        return status;
    }
}
