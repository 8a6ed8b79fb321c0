package pluckbox.firmware.internal.audio;

import java.io.IOException;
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

    private final long blockNanos;
    private final double peakFall;
    private final int blockFrames;
    private final int[] block;
    private final int fadeFrames;
    private final int stopFrames;

    private volatile boolean stopping;

    /** How far the fade has gone; it runs back to 0 after {@link #resume}. */
    private int fadedFrames;

    /** The loop ends when its source does. With {@code sheds}, it drops voices under overload. */
    public AudioLoop(Sound sound, MidiDispatcher dispatcher, SoundSource source, boolean sheds) {
        this(sound, dispatcher, source, sheds, new Mailbox(dispatcher), new Meters());
    }

    /** A loop whose mailbox and meters outlive it. */
    public AudioLoop(
            Sound sound, MidiDispatcher dispatcher, SoundSource source, boolean sheds, Mailbox mailbox, Meters meters) {
        this.dispatcher = dispatcher;
        this.source = source;
        this.mailbox = mailbox;
        this.meters = meters;
        int rateHz = sound.rateHz();
        blockNanos = 1_000_000_000L * sound.blockFrames() / rateHz;
        peakFall = Meters.peakFall(sound);
        shedder = sheds ? new LoadShedder(dispatcher.engine(), rateHz) : null;
        blockFrames = sound.blockFrames();
        block = new int[2 * blockFrames];
        fadeFrames = (int) (STOP_FADE_SECONDS * rateHz);
        stopFrames = fadeFrames + (int) (STOP_SILENCE_SECONDS * rateHz);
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

    /** Plays one block, and tells whether there is another. */
    public boolean step(AudioOutput output) throws IOException {
        long start = System.nanoTime();
        mailbox.deliver(dispatcher, start, blockNanos);
        int frames = source.render(block, blockFrames);
        if (stopping || fadedFrames > 0) {
            fade(frames);
        }
        quantisers[output.bits() / Byte.SIZE - 2].apply(block, frames);
        long nanos = System.nanoTime() - start;
        if (shedder != null) {
            shedder.recordBlock(nanos, frames);
        }
        meters.update(dispatcher, block, peakFall, start, nanos);
        mailbox.publish(dispatcher);
        output.write(block, frames);
        meters.countBlock();
        return frames == blockFrames && fadedFrames < stopFrames;
    }

    private void fade(int frames) {
        for (int i = 0; i < frames; i++) {
            fadedFrames = stopping ? fadedFrames : Math.max(0, fadedFrames - 1);
            long gainQ30 =
                    Smoothstep.fallingQ30(Math.min(stopping ? fadedFrames++ : fadedFrames, fadeFrames), fadeFrames);
            block[2 * i] = (int) Formats.round(block[2 * i] * gainQ30, Formats.COEFFICIENT_BITS);
            block[2 * i + 1] = (int) Formats.round(block[2 * i + 1] * gainQ30, Formats.COEFFICIENT_BITS);
        }
    }

    /** From any thread: begins the fade, after which {@link #step} reports the end. */
    public void stop() {
        stopping = true;
    }

    /** Cancels a stop, so that the loop fades in when it is played again. */
    public void resume() {
        stopping = false;
    }

    public Mailbox mailbox() {
        return mailbox;
    }

    public Meters meters() {
        return meters;
    }
}
