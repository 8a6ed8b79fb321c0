package pluckbox.firmware.internal.daemon;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import pluckbox.dsp.Engine;
import pluckbox.dsp.internal.fixed.Quantiser;
import pluckbox.dsp.internal.signal.Formats;
import pluckbox.dsp.internal.signal.StealFade;
import pluckbox.firmware.internal.play.Performance;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.firmware.internal.play.SoundSource;
import pluckbox.hal.AudioOutput;

/** The work of the audio thread, a block at a time: events in, sound out. */
final class AudioLoop {
    private static final double STOP_FADE_SECONDS = 0.1;

    /** Silence follows the fade, so that a device which drops its last buffer drops nothing that is heard. */
    private static final double STOP_SILENCE_SECONDS = 0.02;

    final Mailbox mailbox;

    private final Performance performance;
    private final SoundSource source;
    private final MidiPort[] ports;
    private final AudioOutput output;
    private final Quantiser quantiser;
    private final int blockFrames;
    private final int[] block;
    private final int fadeFrames;
    private final int stopFrames;
    private final AtomicLong blocks = new AtomicLong();
    private volatile long worstBlockNanos;
    private volatile boolean stopping;
    private int framesSinceStop;

    AudioLoop(Sound sound, Performance performance, SoundSource source, List<MidiPort> ports, AudioOutput output) {
        this.performance = performance;
        this.source = source;
        this.ports = ports.toArray(MidiPort[]::new);
        this.output = output;
        mailbox = new Mailbox(performance.engine());
        quantiser = new Quantiser(output.bits());
        blockFrames = sound.blockFrames();
        block = new int[2 * blockFrames];
        fadeFrames = (int) (STOP_FADE_SECONDS * sound.rateHz());
        stopFrames = fadeFrames + (int) (STOP_SILENCE_SECONDS * sound.rateHz());
    }

    /** The source of a live instrument, which never ends. */
    static SoundSource endless(Engine engine) {
        return (stereo, frames) -> {
            engine.render(stereo, 0, frames);
            return frames;
        };
    }

    /** Plays one block, and tells whether there is another. */
    boolean step() throws IOException {
        long start = System.nanoTime();
        mailbox.deliver(performance);
        for (MidiPort port : ports) {
            port.poll(blockFrames);
        }
        int frames = source.render(block, blockFrames);
        if (stopping) {
            fade(frames);
        }
        quantiser.apply(block, frames);
        mailbox.publish(performance.engine());
        long nanos = System.nanoTime() - start;
        if (nanos > worstBlockNanos) {
            worstBlockNanos = nanos;
        }
        output.write(block, frames);
        blocks.incrementAndGet();
        return frames == blockFrames && framesSinceStop < stopFrames;
    }

    private void fade(int frames) {
        for (int i = 0; i < frames; i++) {
            long gainQ30 = StealFade.gainQ30(Math.min(framesSinceStop++, fadeFrames), fadeFrames);
            block[2 * i] = (int) Formats.round(block[2 * i] * gainQ30, Formats.COEFFICIENT_BITS);
            block[2 * i + 1] = (int) Formats.round(block[2 * i + 1] * gainQ30, Formats.COEFFICIENT_BITS);
        }
    }

    /** From any thread: begins the fade, after which {@link #step} reports the end. */
    void stop() {
        stopping = true;
    }

    long blocks() {
        return blocks.get();
    }

    long worstBlockNanos() {
        return worstBlockNanos;
    }
}
