package pluckbox.firmware.internal.daemon;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.PreparedPatch;
import pluckbox.firmware.internal.play.Performance;

/**
 * What the control thread asks of the audio thread, and what it learns back. A preset and each parameter are
 * latest-value slots; notes and panics keep their order in a ring.
 */
public final class Mailbox {
    private static final Parameter[] PARAMETERS = Parameter.values();
    private static final long UNCHANGED = Double.doubleToRawLongBits(Double.NaN);
    private static final int PANIC = -1;

    private final EventRing notes = new EventRing();
    private final AtomicReference<@Nullable PreparedPatch> nextPatch = new AtomicReference<>();
    private final AtomicLongArray nextValues = new AtomicLongArray(PARAMETERS.length);
    private final AtomicLongArray values = new AtomicLongArray(PARAMETERS.length);
    private volatile Patch patch;
    private volatile int voices;
    private volatile long engineBytes;

    Mailbox(Engine engine) {
        for (int i = 0; i < PARAMETERS.length; i++) {
            nextValues.set(i, UNCHANGED);
        }
        patch = engine.patch();
        publish(engine);
    }

    public void set(Parameter parameter, double value) {
        nextValues.set(parameter.ordinal(), Double.doubleToRawLongBits(value));
    }

    public void load(PreparedPatch prepared) {
        nextPatch.set(prepared);
    }

    /** Presses a key on the first channel, or lifts it if the velocity is 0. */
    public void note(int key, int velocity) {
        notes.put(key << 7 | velocity);
    }

    public void panic() {
        notes.put(PANIC);
    }

    /** The value as of the last block. */
    public double get(Parameter parameter) {
        return Double.longBitsToDouble(values.get(parameter.ordinal()));
    }

    String presetName() {
        return patch.name();
    }

    int voices() {
        return voices;
    }

    long engineBytes() {
        return engineBytes;
    }

    /** For the audio thread, before a block. */
    void deliver(Performance performance) {
        PreparedPatch prepared = nextPatch.getAndSet(null);
        if (prepared != null) {
            performance.engine().load(prepared);
        }
        for (int i = 0; i < PARAMETERS.length; i++) {
            if (nextValues.get(i) != UNCHANGED) {
                performance.engine().set(PARAMETERS[i], Double.longBitsToDouble(nextValues.getAndSet(i, UNCHANGED)));
            }
        }
        for (int event = notes.take(); event != EventRing.EMPTY; event = notes.take()) {
            if (event == PANIC) {
                performance.panic();
            } else {
                performance.note(0, event >> 7, event & 0x7F);
            }
        }
    }

    /** For the audio thread, after a block. */
    void publish(Engine engine) {
        for (int i = 0; i < PARAMETERS.length; i++) {
            values.lazySet(i, Double.doubleToRawLongBits(engine.get(PARAMETERS[i])));
        }
        patch = engine.patch();
        voices = engine.soundingVoices();
        engineBytes = engine.memoryBytes();
    }
}
