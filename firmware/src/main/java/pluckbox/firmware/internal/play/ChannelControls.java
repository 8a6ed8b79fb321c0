package pluckbox.firmware.internal.play;

import pluckbox.dsp.Engine;

/** One channel's wheels, faders and pedals. */
final class ChannelControls {
    static final int SUSTAIN = 64;
    static final int SOSTENUTO = 66;
    static final int RESET_CONTROLLERS = 121;

    private static final int MODULATION = 1;
    private static final int VOLUME = 7;
    private static final int EXPRESSION = 11;
    private static final int ALL_SOUND_OFF = 120;

    /** This and the four mode messages after it. */
    private static final int ALL_NOTES_OFF = 123;

    /** Where General MIDI starts a channel, and so where the gain is 1. */
    private static final int DEFAULT_VOLUME = 100;

    final Keyboard keyboard;

    private final Engine engine;
    private final int channel;
    private final RegisteredParameters registered = new RegisteredParameters();
    private int bend;
    private int modulation;
    private int volume = DEFAULT_VOLUME;
    private int expression = 127;
    private double masterTuningSemitones;

    ChannelControls(Engine engine, int channel) {
        this.engine = engine;
        this.channel = channel;
        keyboard = new Keyboard(engine, channel);
    }

    void control(int controller, int value) {
        switch (controller) {
            case MODULATION -> modulation = value;
            case VOLUME -> volume = value;
            case EXPRESSION -> expression = value;
            case SUSTAIN -> keyboard.setSustain(value >= 64);
            case SOSTENUTO -> keyboard.setSostenuto(value >= 64);
            case ALL_SOUND_OFF -> keyboard.silence();
            case RESET_CONTROLLERS -> resetControllers();
            default -> registered.control(controller, value);
        }
        if (controller >= ALL_NOTES_OFF) {
            keyboard.liftAll();
        }
        update();
    }

    /** Takes the wheel's 14 bits. */
    void bend(int position) {
        bend = position - RegisteredParameters.CENTRE;
        update();
    }

    void setMasterTuning(double semitones) {
        masterTuningSemitones = semitones;
        update();
    }

    /** Back to the state at power-on, with the notes left to the dampers. */
    void reset() {
        keyboard.liftAll();
        resetControllers();
        registered.reset();
        volume = DEFAULT_VOLUME;
        update();
    }

    /** As MIDI's RP-015 has it: volume and the RPNs' values stay. */
    private void resetControllers() {
        bend = 0;
        modulation = 0;
        expression = 127;
        keyboard.setSustain(false);
        keyboard.setSostenuto(false);
        registered.deselect();
    }

    private void update() {
        double tuning = masterTuningSemitones + registered.tuningSemitones();
        double range = registered.bendRangeSemitones();

        // The wheel has one step fewer above its centre than below, yet must reach the whole range.
        double wheel = bend / (bend > 0 ? RegisteredParameters.CENTRE - 1.0 : RegisteredParameters.CENTRE);
        double fader = volume / (double) DEFAULT_VOLUME * expression / 127;
        engine.setBend(channel, tuning + wheel * range);
        engine.setLowestBend(channel, tuning - range);
        engine.setVibrato(channel, modulation / 127.0 * registered.modulationRange());
        engine.setGain(channel, fader * fader);
    }
}
