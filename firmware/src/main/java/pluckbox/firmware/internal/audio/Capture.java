package pluckbox.firmware.internal.audio;

import java.io.IOException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.fault.Poller;
import pluckbox.hal.internal.audio.AudioInput;
import pluckbox.hal.internal.audio.ElasticRing;

/** Moves the input into the audio thread's ring. An input that is missing or lost is reported, and looked for again. */
public final class Capture implements AutoCloseable {
    private static final String PART = "the input";
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long IDLE_NANOS = 50_000_000;
    private static final int MAX_FRAMES = 1_024;

    /** Opens the input device. */
    public interface Opener {
        AudioInput open() throws IOException;
    }

    private final Opener opener;
    private final Configuration.InputChannel channel;
    private final BooleanSupplier wanted;
    private final ElasticRing ring;
    private final Faults faults;
    private final int[] stereo = new int[2 * MAX_FRAMES];
    private final Poller poller;
    private volatile @Nullable String name;
    private volatile boolean closed;
    private long nextTryNanos = System.nanoTime();

    /** The device is opened once it is {@code wanted}, and then kept. */
    public Capture(
            Opener opener,
            Configuration.InputChannel channel,
            BooleanSupplier wanted,
            ElasticRing ring,
            Faults faults) {
        this.opener = opener;
        this.channel = channel;
        this.wanted = wanted;
        this.ring = ring;
        this.faults = faults;
        poller = new Poller("capture", IDLE_NANOS, faults, this::captureIfWanted);
    }

    private void captureIfWanted() {
        if (!wanted.getAsBoolean()) {
            faults.forget(PART);
        } else if (System.nanoTime() - nextTryNanos >= 0) {
            try (AudioInput input = opener.open()) {
                while (!closed) {
                    enqueue(input.read(stereo));
                    name = input.name();
                    faults.clear(PART);
                }
            } catch (IOException e) {
                faults.raise(PART, e.getMessage() + "; the synthesizer plays on");
            }
            name = null;
            nextTryNanos = System.nanoTime() + RETRY_NANOS;
        }
    }

    private void enqueue(int frames) {
        int side = channel.ordinal();
        for (int i = 0; channel != Configuration.InputChannel.BOTH && i < frames; i++) {
            stereo[2 * i + 1 - side] = stereo[2 * i + side];
        }
        ring.put(stereo, frames);
    }

    public boolean isLive() {
        return name != null;
    }

    public String name() {
        return Objects.requireNonNullElse(name, "none");
    }

    @Override
    public void close() {
        closed = true;
        poller.close();
        faults.forget(PART);
    }
}
