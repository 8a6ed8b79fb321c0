package pluckbox.firmware.internal.midi;

import java.util.Arrays;
import pluckbox.dsp.Engine;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * One channel's keys and pedals, which together decide how firmly each string is damped. Each source has its own: a
 * pedal holds only the notes of its source, and a string that two sources have played is damped when both let go.
 */
final class Keyboard {
    private static final int KEYS = 128;
    private static final int PEDAL_DOWN = 64;

    /** The sustain pedal starts to lift the dampers at the first value, and they are clear at the second. */
    private static final int DAMPERS_MOVE = 8;

    private static final int DAMPERS_CLEAR = 88;

    /** The soft pedal takes this share off the velocity. */
    private static final double SOFTENING = 0.3;

    private final Engine engine;
    private final int channel;

    /** For each key, a bit for each source: which hold it down, which by sostenuto, and whose note its string has. */
    private final long[] down = new long[KEYS];

    private final long[] heldBySostenuto = new long[KEYS];
    private final long[] owners = new long[KEYS];

    /** Whether the engine has had a key's note-on and not yet its note-off, and where it has the key's damper. */
    private final boolean[] on = new boolean[KEYS];

    private final double[] dampers = new double[KEYS];
    private final byte[] sustain = new byte[MidiSource.COUNT];
    private final byte[] soft = new byte[MidiSource.COUNT];
    private long sostenuto;

    Keyboard(Engine engine, int channel) {
        this.engine = engine;
        this.channel = channel;
    }

    /** Returns the velocity that is left after the soft pedal. */
    int press(int source, int key, int velocity) {
        long kept = down[key] | heldBySostenuto[key];
        for (long rest = owners[key]; rest != 0; rest &= rest - 1) {
            kept |= sustain[Long.numberOfTrailingZeros(rest)] > DAMPERS_MOVE ? Long.lowestOneBit(rest) : 0;
        }
        down[key] |= 1L << source;
        owners[key] = kept | 1L << source;
        on[key] = true;
        dampers[key] = 0;
        int softened = Math.max(1, (int) Math.round(velocity * (1 - SOFTENING * soft[source] / 127)));
        engine.noteOn(channel, key, softened);
        return softened;
    }

    void release(int source, int key) {
        if (isDown(source, key)) {
            down[key] &= ~(1L << source);
            if (down[key] == 0) {
                engine.controls().liftFinger(channel, key);
            }
            moveDamper(key);
        }
    }

    boolean isDown(int source, int key) {
        return (down[key] & 1L << source) != 0;
    }

    /** All notes off: as if each key were lifted, so the pedals still hold. */
    void releaseAll(int source) {
        for (int key = 0; key < KEYS; key++) {
            release(source, key);
        }
    }

    /** Lifts the keys and pedals of every source. */
    void releaseEverything() {
        for (int key = 0; key < KEYS; key++) {
            for (long rest = down[key]; rest != 0; rest &= rest - 1) {
                release(Long.numberOfTrailingZeros(rest), key);
            }
        }
        releasePedals();
    }

    void releasePedals() {
        Arrays.fill(sustain, (byte) 0);
        Arrays.fill(soft, (byte) 0);
        Arrays.fill(heldBySostenuto, 0);
        sostenuto = 0;
        moveDampers();
    }

    void releasePedals(int source) {
        setSustain(source, 0);
        setSostenuto(source, 0);
        setSoft(source, 0);
    }

    /** All sound off, whatever the pedals. While another source has a note on this channel, it only damps its own. */
    void silence(int source) {
        long others = ~(1L << source);
        boolean shared = false;
        for (int key = 0; key < KEYS; key++) {
            shared |= on[key] && (owners[key] & others) != 0;
        }
        if (!shared) {
            silence();
            return;
        }
        for (int key = 0; key < KEYS; key++) {
            if ((owners[key] & ~others) != 0) {
                down[key] &= others;
                heldBySostenuto[key] &= others;
                owners[key] &= others;
                moveDamper(key);
            }
        }
    }

    void silence() {
        Arrays.fill(down, 0);
        Arrays.fill(heldBySostenuto, 0);
        Arrays.fill(owners, 0);
        Arrays.fill(on, false);
        engine.silence(channel);
    }

    /** A pedal that comes down after the key has come up catches what is left of the note. */
    void setSustain(int source, int value) {
        if (sustain[source] != value) {
            sustain[source] = (byte) value;
            moveDampers();
        }
    }

    /** Sostenuto holds only the keys that are down at the moment when the pedal is pressed. */
    void setSostenuto(int source, int value) {
        long bit = 1L << source;
        if ((value >= PEDAL_DOWN) == ((sostenuto & bit) != 0)) {
            return;
        }
        sostenuto ^= bit;
        for (int key = 0; key < KEYS; key++) {
            heldBySostenuto[key] = (heldBySostenuto[key] & ~bit) | (down[key] & sostenuto & bit);
        }
        moveDampers();
    }

    void setSoft(int source, int value) {
        soft[source] = (byte) value;
    }

    private void moveDampers() {
        for (int key = 0; key < KEYS; key++) {
            if (owners[key] != 0) {
                moveDamper(key);
            }
        }
    }

    private void moveDamper(int key) {
        int lift = (down[key] | heldBySostenuto[key]) != 0 ? DAMPERS_CLEAR : 0;
        for (long rest = owners[key]; rest != 0; rest &= rest - 1) {
            lift = Math.max(lift, sustain[Long.numberOfTrailingZeros(rest)]);
        }
        if (on[key] && lift < PEDAL_DOWN) {
            on[key] = false;
            dampers[key] = 1;
            engine.noteOff(channel, key);
        }
        double depth = damperDepth(lift);
        if (depth != dampers[key]) {
            dampers[key] = depth;
            boolean sounds = engine.controls().setDamper(channel, key, depth);
            owners[key] = sounds || on[key] ? owners[key] : 0;
        }
    }

    /** The fourth power spreads the decay times evenly to the ear, and leaves under a hundredth of the damping at 64. */
    private static double damperDepth(int pedal) {
        double left = RealTimeMath.clamp((double) (DAMPERS_CLEAR - pedal) / (DAMPERS_CLEAR - DAMPERS_MOVE), 0, 1);
        return left * left * left * left;
    }
}
