package pluckbox.firmware.internal.audio;

import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Engine;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.Quantiser;
import pluckbox.dsp.internal.math.Smoothstep;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.firmware.internal.play.SoundSource;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.internal.audio.ElasticRing;

/** The work of the audio thread, a block at a time: events in, sound out. */
public final class AudioLoop {
    private static final double STOP_FADE_SECONDS = 0.1;

    /** Silence follows the fade, so that a device which drops its last buffer drops nothing that is heard. */
    private static final double STOP_SILENCE_SECONDS = 0.02;

    private final Mailbox mailbox;
    private final Meters meters;
    private final MidiDispatcher dispatcher;
    private final SoundSource source;
    private final @Nullable LoadShedder shedder;

    /** For 16, 24 and 32 bits, since a card that comes back may be another. */
    private final Quantiser[] quantisers = {new Quantiser(16), new Quantiser(24), new Quantiser(32)};

    private final int rateHz;
    private final int blockFrames;
    private final int[] block;
    private final int fadeFrames;
    private final int stopFrames;

    @SuppressWarnings("VolatileArrayField") // The array is replaced, never written to.
    private volatile MidiReceiver[] ports = {};

    private volatile boolean stopping;
    private int framesSinceStop;

    /** The loop ends when its source does. With {@code sheds}, it drops voices under overload. */
    public AudioLoop(Sound sound, MidiDispatcher dispatcher, SoundSource source, boolean sheds) {
        this.dispatcher = dispatcher;
        this.source = source;
        mailbox = new Mailbox(dispatcher);
        meters = new Meters(sound);
        rateHz = sound.rateHz();
        shedder = sheds ? new LoadShedder(dispatcher.engine(), rateHz) : null;
        blockFrames = sound.blockFrames();
        block = new int[2 * blockFrames];
        fadeFrames = (int) (STOP_FADE_SECONDS * rateHz);
        stopFrames = fadeFrames + (int) (STOP_SILENCE_SECONDS * rateHz);
        meters.update(dispatcher, block, 0, 0);
    }

    /** The source of a live instrument, which never ends. */
    public static SoundSource endless(Engine engine, ElasticRing input, int blockFrames) {
        int[] taken = new int[2 * blockFrames];
        return (stereo, frames) -> {
            input.take(taken, frames);
            engine.render(taken, stereo, 0, frames);
            return frames;
        };
    }

    /** From any thread. */
    public synchronized MidiReceiver newPort() {
        MidiReceiver port = new MidiReceiver(dispatcher, rateHz);
        ports = Stream.concat(Stream.of(ports), Stream.of(port)).toArray(MidiReceiver[]::new);
        return port;
    }

    /** Plays one block, and tells whether there is another. */
    public boolean step(AudioOutput output) throws IOException {
        long start = System.nanoTime();
        mailbox.deliver(dispatcher);
        for (MidiReceiver port : ports) {
            port.poll(blockFrames, start + 500_000_000L * blockFrames / rateHz);
        }
        int frames = source.render(block, blockFrames);
        if (stopping) {
            fade(frames);
        }
        quantisers[output.bits() / Byte.SIZE - 2].apply(block, frames);
        mailbox.publish(dispatcher);
        long nanos = System.nanoTime() - start;
        if (shedder != null) {
            shedder.recordBlock(nanos, frames);
        }
        meters.update(dispatcher, block, start, nanos);
        output.write(block, frames);
        meters.countBlock();
        return frames == blockFrames && framesSinceStop < stopFrames;
    }

    private void fade(int frames) {
        for (int i = 0; i < frames; i++) {
            long gainQ30 = Smoothstep.fallingQ30(Math.min(framesSinceStop++, fadeFrames), fadeFrames);
            block[2 * i] = (int) Formats.round(block[2 * i] * gainQ30, Formats.COEFFICIENT_BITS);
            block[2 * i + 1] = (int) Formats.round(block[2 * i + 1] * gainQ30, Formats.COEFFICIENT_BITS);
        }
    }

    /** From any thread: begins the fade, after which {@link #step} reports the end. */
    public void stop() {
        stopping = true;
    }

    public Mailbox mailbox() {
        return mailbox;
    }

    public Meters meters() {
        return meters;
    }
}
