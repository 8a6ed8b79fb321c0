package pluckbox.firmware.internal.midi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.MidiFunction;
import pluckbox.dsp.Engine;
import pluckbox.dsp.internal.border.PlayingControls;
import pluckbox.dsp.internal.border.SoundOffset;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.firmware.internal.monitor.Notice;

/** One channel's wheels, faders and pedals. Sources share the wheels and faders, and the last to move one owns it. */
final class ChannelControls {
    private static final MidiFunction[] FUNCTIONS = MidiFunction.values();
    private static final int NEUTRAL = 64;

    /** The places of the bend and the pressure in {@link #movers}, after those of the functions. */
    private static final int BEND = FUNCTIONS.length;

    private static final int PRESSURE = BEND + 1;

    /** A wheel that has stood off its centre for this long is reported, since it may be stuck. */
    private static final double HELD_BEND_SECONDS = 3;

    private static final double QUIET_GAIN = RealTimeMath.gainOfDecibels(Notice.QUIET_DECIBELS);

    final Keyboard keyboard;
    final RegisteredParameters registered = new RegisteredParameters();

    private final Engine engine;
    private final int channel;
    private final int[] values = new int[FUNCTIONS.length];

    /** The source that last moved each control. */
    private final int[] movers = new int[PRESSURE + 1];

    /** Under MPE, the channel whose wheels and faders act on top of this one's. */
    private @Nullable ChannelControls master;

    private int pressure;
    private int bend;
    private double bentSeconds;
    private double masterTuningSemitones;
    private double masterGain = 1;
    private double gain = 1;

    ChannelControls(Engine engine, int channel) {
        this.engine = engine;
        this.channel = channel;
        keyboard = new Keyboard(engine, channel);
        Arrays.setAll(values, i -> FUNCTIONS[i].neutral());
    }

    /** Moves a wheel, fader or pedal. {@link #update} passes the first two on. */
    void set(int source, MidiFunction function, int value) {
        switch (function) {
            case SUSTAIN -> keyboard.setSustain(source, value);
            case SOSTENUTO -> keyboard.setSostenuto(source, value);
            case SOFT -> keyboard.setSoft(source, value);
            default -> {
                values[function.ordinal()] = value;
                movers[function.ordinal()] = source;
            }
        }
    }

    void centre(MidiFunction function) {
        values[function.ordinal()] = function.neutral();
    }

    /** Sets the pitch bend from its 14-bit position. */
    void bend(int source, int position) {
        bend = position - RegisteredParameters.CENTRE;
        bentSeconds = engine.controls().seconds();
        movers[BEND] = source;
    }

    void setPressure(int source, int value) {
        pressure = value;
        movers[PRESSURE] = source;
    }

    /** Joins a zone or leaves one, and tells whether that is a change. */
    boolean setMaster(@Nullable ChannelControls newMaster) {
        if (newMaster == master) {
            return false;
        }
        master = newMaster;
        keyboard.releaseEverything();
        resetWheels();
        centre(MidiFunction.SOUND_BRIGHTNESS);
        return true;
    }

    void setMasterControls(double tuningSemitones, double newGain) {
        masterTuningSemitones = tuningSemitones;
        masterGain = newGain;
    }

    /** Restores all that a control change can move to its state at power-on, except for the bend range and the pedals. */
    void reset() {
        for (MidiFunction function : FUNCTIONS) {
            centre(function);
        }
        resetWheels();
        registered.reset();
    }

    /** As MIDI's RP-015 has it: volume, the sound controllers and the RPNs' values stay. */
    void resetWheels() {
        bend = 0;
        pressure = 0;
        centre(MidiFunction.MODULATION);
        centre(MidiFunction.EXPRESSION);
        if (master != null) {
            centre(MidiFunction.SOUND_BRIGHTNESS);
        }
    }

    /** Releases a source's keys and pedals, and those of the wheels that it was the last to move. */
    void release(int source) {
        keyboard.releaseAll(source);
        keyboard.releasePedals(source);
        bend = movers[BEND] == source ? 0 : bend;
        pressure = movers[PRESSURE] == source ? 0 : pressure;
        centreIfMovedBy(source, MidiFunction.MODULATION);
        centreIfMovedBy(source, MidiFunction.EXPRESSION);
        if (master != null) {
            centreIfMovedBy(source, MidiFunction.SOUND_BRIGHTNESS);
        }
    }

    private void centreIfMovedBy(int source, MidiFunction function) {
        if (movers[function.ordinal()] == source) {
            centre(function);
        }
    }

    /** Gives the engine the channel's state. */
    void update() {
        ChannelControls zone = master;
        PlayingControls controls = engine.controls();
        double shared =
                masterTuningSemitones + (zone == null ? 0 : zone.registered.tuningSemitones() + zone.wheelSemitones());
        double base = shared + registered.tuningSemitones();
        double fader = fader() * (zone == null ? 1 : zone.fader());
        gain = fader * fader * masterGain;
        controls.setZoneBend(channel, shared);
        engine.setBend(channel, base + wheelSemitones());

        // MPE's range is four octaves, but a finger seldom slides down more than one.
        engine.setLowestBend(channel, base - Math.min(registered.bendRangeSemitones(), zone == null ? 128 : 12));
        engine.setVibrato(channel, vibrato() + (zone == null ? 0 : zone.vibrato()));
        engine.setGain(channel, gain);
        if (zone == null) {
            engine.setExpression(channel, false, 0, 0.5);
        } else {
            int timbre = value(MidiFunction.SOUND_BRIGHTNESS) + zone.value(MidiFunction.SOUND_BRIGHTNESS) - NEUTRAL;
            engine.setExpression(channel, true, Math.max(pressure, zone.pressure) / 127.0, timbre / 128.0);
        }
        controls.setAftertouch(channel, PlayingControls.ALL_KEYS, zone == null ? pressure / 127.0 : 0);
        controls.setSoundOffset(
                channel, SoundOffset.BRIGHTNESS, zone == null ? offset(MidiFunction.SOUND_BRIGHTNESS) : 0);
        controls.setSoundOffset(channel, SoundOffset.TIMBRE, zoneOffset(MidiFunction.SOUND_TIMBRE));
        controls.setSoundOffset(channel, SoundOffset.RELEASE, zoneOffset(MidiFunction.SOUND_RELEASE));
        controls.setSoundOffset(channel, SoundOffset.ATTACK, zoneOffset(MidiFunction.SOUND_ATTACK));
        controls.setSoundOffset(channel, SoundOffset.DECAY, zoneOffset(MidiFunction.SOUND_DECAY));
        controls.setSoundOffset(channel, SoundOffset.VIBRATO_RATE, zoneOffset(MidiFunction.SOUND_VIBRATO_RATE));
    }

    /** The channel's bits of {@link Notice}. */
    long notices(double seconds) {
        boolean heldBend = master == null && bend != 0 && seconds - bentSeconds > HELD_BEND_SECONDS;
        return Notice.ofChannel(channel, gain <= QUIET_GAIN, heldBend || registered.tuningSemitones() != 0);
    }

    /** The wheel has one step fewer above its centre than below, yet must reach the whole range. */
    double wheelSemitones() {
        return registered.bendRangeSemitones()
                * bend
                / (bend > 0 ? RegisteredParameters.CENTRE - 1 : RegisteredParameters.CENTRE);
    }

    private int value(MidiFunction function) {
        return values[function.ordinal()];
    }

    /** A sound controller's position, from -1 to 1. */
    private double offset(MidiFunction function) {
        int steps = value(function) - NEUTRAL;
        return steps / (steps > 0 ? NEUTRAL - 1.0 : NEUTRAL);
    }

    private double zoneOffset(MidiFunction function) {
        return offset(function) + (master == null ? 0 : master.offset(function));
    }

    /** General MIDI starts a channel at volume 100, so the gain is 1 there. */
    private double fader() {
        return value(MidiFunction.CHANNEL_VOLUME)
                / (double) MidiFunction.CHANNEL_VOLUME.neutral()
                * value(MidiFunction.EXPRESSION)
                / 127;
    }

    /** Below its centre the depth controller scales the wheel, and above it adds vibrato of its own. */
    private double vibrato() {
        double wheel = value(MidiFunction.MODULATION) / 127.0 * registered.modulationRange();
        double depth = offset(MidiFunction.SOUND_VIBRATO_DEPTH);
        return depth < 0 ? wheel * (1 + depth) : wheel + depth;
    }
}
