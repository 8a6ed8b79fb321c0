package pluckbox.firmware.internal.midi;

import pluckbox.dsp.Engine;

/** One channel's keys and pedals, which together decide when a string is damped. */
final class Keyboard {
    private static final int KEYS = 128;

    private final Engine engine;
    private final int channel;
    private final boolean[] down = new boolean[KEYS];
    private final boolean[] undamped = new boolean[KEYS];
    private final boolean[] heldBySostenuto = new boolean[KEYS];
    private boolean sustain;
    private boolean sostenuto;

    Keyboard(Engine engine, int channel) {
        this.engine = engine;
        this.channel = channel;
    }

    void press(int key, int velocity) {
        down[key] = true;
        undamped[key] = true;
        engine.noteOn(channel, key, velocity);
    }

    void release(int key) {
        down[key] = false;
        dampIfFree(key);
    }

    /** All notes off: as if each key were lifted, so the pedals still hold. */
    void releaseAll() {
        for (int key = 0; key < KEYS; key++) {
            release(key);
        }
    }

    /** All sound off, whatever the pedals. */
    void silence() {
        for (int key = 0; key < KEYS; key++) {
            down[key] = false;
            undamped[key] = false;
            heldBySostenuto[key] = false;
        }
        engine.silence(channel);
    }

    void setSustain(boolean pressed) {
        sustain = pressed;
        for (int key = 0; key < KEYS; key++) {
            dampIfFree(key);
        }
    }

    /** Sostenuto holds only the keys that are down at the moment when the pedal is pressed. */
    void setSostenuto(boolean pressed) {
        if (pressed == sostenuto) {
            return;
        }
        sostenuto = pressed;
        for (int key = 0; key < KEYS; key++) {
            heldBySostenuto[key] = pressed && down[key];
            dampIfFree(key);
        }
    }

    private void dampIfFree(int key) {
        if (undamped[key] && !down[key] && !heldBySostenuto[key] && !sustain) {
            undamped[key] = false;
            engine.noteOff(channel, key);
        }
    }
}
