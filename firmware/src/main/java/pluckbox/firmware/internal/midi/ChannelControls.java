package pluckbox.firmware.internal.midi;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Engine;

/** One channel's wheels, faders and pedals. */
final class ChannelControls {
    static final int SUSTAIN = 64;
    static final int SOSTENUTO = 66;
    static final int RESET_CONTROLLERS = 121;

    private static final int MODULATION = 1;
    private static final int VOLUME = 7;
    private static final int EXPRESSION = 11;
    private static final int TIMBRE = 74;
    private static final int NEUTRAL_TIMBRE = 64;
    private static final int ALL_SOUND_OFF = 120;

    /** This and the four mode messages after it. */
    private static final int ALL_NOTES_OFF = 123;

    /** Where General MIDI starts a channel, and so where the gain is 1. */
    private static final int DEFAULT_VOLUME = 100;

    final Keyboard keyboard;
    final RegisteredParameters registered = new RegisteredParameters();

    /** Under MPE, the channel whose wheels and faders act on top of this one's. */
    private @Nullable ChannelControls master;

    private int pressure;
    private int timbre = NEUTRAL_TIMBRE;

    private final Engine engine;
    private final int channel;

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
            case TIMBRE -> timbre = value;
            case VOLUME -> volume = value;
            case EXPRESSION -> expression = value;
            case SUSTAIN -> keyboard.setSustain(value >= 64);
            case SOSTENUTO -> keyboard.setSostenuto(value >= 64);
            case ALL_SOUND_OFF -> keyboard.silence();
            case RESET_CONTROLLERS -> resetControllers();
            default -> registered.control(controller, value);
        }
        if (controller >= ALL_NOTES_OFF) {
            keyboard.releaseAll();
        }
        update();
    }

    /** Sets the pitch bend from its 14-bit position. */
    void bend(int position) {
        bend = position - RegisteredParameters.CENTRE;
        update();
    }

    void setPressure(int value) {
        pressure = value;
        update();
    }

    /** Joins a zone or leaves one; either sets the bend range that MPE gives such a channel. */
    void setMaster(@Nullable ChannelControls newMaster) {
        if (newMaster != master) {
            registered.setBendRange((newMaster == null ? 2 : MpeZones.MEMBER_BEND_SEMITONES) << 7);
            master = newMaster;
            keyboard.releaseAll();
            resetControllers();
            update();
        }
    }

    /** Whether a master passes a controller on to its members: the pedals and the channel mode messages. */
    static boolean isForWholeZone(int controller) {
        return controller == SUSTAIN || controller == SOSTENUTO || controller >= ALL_SOUND_OFF;
    }

    void setMasterTuning(double semitones) {
        masterTuningSemitones = semitones;
        update();
    }

    /** Restores the state at power-on. Sounding notes are released, not cut. */
    void reset() {
        keyboard.releaseAll();
        resetControllers();
        registered.reset();
        master = null;
        volume = DEFAULT_VOLUME;
        update();
    }

    /** As MIDI's RP-015 has it: volume and the RPNs' values stay. */
    private void resetControllers() {
        bend = 0;
        pressure = 0;
        timbre = NEUTRAL_TIMBRE;
        modulation = 0;
        expression = 127;
        keyboard.setSustain(false);
        keyboard.setSostenuto(false);
        registered.deselect();
    }

    void update() {
        ChannelControls zone = master;
        double base = masterTuningSemitones
                + registered.tuningSemitones()
                + (zone == null ? 0 : zone.registered.tuningSemitones() + zone.wheelSemitones());
        double fader = fader() * (zone == null ? 1 : zone.fader());
        engine.setBend(channel, base + wheelSemitones());

        // MPE's range is four octaves, but a finger seldom slides down more than one.
        engine.setLowestBend(channel, base - Math.min(registered.bendRangeSemitones(), zone == null ? 128 : 12));
        engine.setVibrato(channel, vibrato() + (zone == null ? 0 : zone.vibrato()));
        engine.setGain(channel, fader * fader);
        if (zone == null) {
            engine.setExpression(channel, false, 0, 0.5);
        } else {
            engine.setExpression(
                    channel,
                    true,
                    Math.max(pressure, zone.pressure) / 127.0,
                    (timbre + zone.timbre - NEUTRAL_TIMBRE) / 128.0);
        }
    }

    /** The wheel has one step fewer above its centre than below, yet must reach the whole range. */
    private double wheelSemitones() {
        return registered.bendRangeSemitones()
                * bend
                / (bend > 0 ? RegisteredParameters.CENTRE - 1 : RegisteredParameters.CENTRE);
    }

    private double fader() {
        return volume / (double) DEFAULT_VOLUME * expression / 127;
    }

    private double vibrato() {
        return modulation / 127.0 * registered.modulationRange();
    }
}
