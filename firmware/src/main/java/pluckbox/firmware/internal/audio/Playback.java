package pluckbox.firmware.internal.audio;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.internal.audio.RecoveringOutput;

/** An audio device and the thread that feeds it. It stays open across reloads that leave its settings alone. */
public final class Playback implements Closeable {
    private static final String CARD = "the sound card";
    private static final String RECORDING = "the recording";

    /** A device, and how it is opened. */
    public record Settings(String device, int rateHz, int bufferFrames) {}

    private final Settings settings;
    private final Destination destination;
    private final @Nullable RecoveringOutput card;
    private final AudioThread thread;
    private final Faults faults;

    /** Starts writing silence. With {@code waitForCard}, a missing card raises a fault instead of an exception. */
    public Playback(Settings settings, boolean waitForCard, Faults faults) throws IOException {
        this.settings = settings;
        this.faults = faults;
        card = Destination.isCard(settings.device)
                ? new RecoveringOutput(() -> open(settings).output(), settings.rateHz, settings.bufferFrames)
                : null;
        destination = card == null ? open(settings) : new Destination(card, null, null);
        if (card != null && !waitForCard) {
            card.reconnect();
        }
        faults.forget(RECORDING);
        checkDevice();
        thread = new AudioThread(destination.output());
    }

    private static Destination open(Settings settings) throws IOException {
        return Destination.open(settings.device, settings.rateHz, settings.bufferFrames);
    }

    /** Tries to open the card again if it is missing, and reports a recording that has failed. */
    public void checkDevice() {
        try {
            if (card != null) {
                card.reconnect();
            }
            faults.clear(CARD);
        } catch (IOException e) {
            faults.raise(CARD, e.getMessage() + "; waiting for it");
        }
        String failure = destination.recordingFailure();
        if (failure != null) {
            faults.raise(RECORDING, failure);
        }
    }

    public boolean isSounding() {
        return card == null || card.hasDevice();
    }

    public Settings settings() {
        return settings;
    }

    public AudioOutput output() {
        return destination.output();
    }

    public AudioThread thread() {
        return thread;
    }

    /** Ends the thread, plays out the last of the sound, and keeps a recording, even if the thread has failed. */
    public void finish() throws IOException {
        try {
            thread.end();
        } finally {
            destination.finish();
        }
    }

    /** Ends the thread and discards a recording, for a device that was opened and then not used. */
    @Override
    public void close() throws IOException {
        try (destination) {
            thread.end();
        }
    }
}
