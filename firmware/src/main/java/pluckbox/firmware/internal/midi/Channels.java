package pluckbox.firmware.internal.midi;

import java.util.Arrays;
import pluckbox.config.internal.settings.MidiFunction;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.controllers.ParameterNumber;
import pluckbox.firmware.internal.monitor.MidiMonitor;
import pluckbox.firmware.internal.monitor.Notice;
import pluckbox.firmware.internal.monitor.Outcome;

/** The sixteen channels, and what ties them together: MPE zones, the bend ranges, and master tuning and volume. */
final class Channels {
    static final int ALL_SOUND_OFF = 120;
    static final int RESET_CONTROLLERS = 121;
    static final int LOCAL_CONTROL = 122;

    final MpeZones zones;

    private final Engine engine;
    private final MidiMonitor monitor;
    private final ChannelControls[] all = new ChannelControls[MidiDispatcher.CHANNELS];

    /** The settings as they were last seen. A change overrules what RPN 0 has set. */
    private int bendRange = -1;

    private int memberBendRange = -1;
    private double fineSemitones;
    private int coarseSemitones;
    private double masterGain = 1;

    Channels(Engine engine, MidiMonitor monitor) {
        this.engine = engine;
        this.monitor = monitor;
        zones = new MpeZones(engine);
        Arrays.setAll(all, channel -> new ChannelControls(engine, channel));
    }

    ChannelControls get(int channel) {
        return all[channel];
    }

    boolean isMember(int channel) {
        return zones.masterOf(channel) != MpeZones.NONE;
    }

    /** Whether a message on one channel acts on another: its own, or a member of its zone. */
    private boolean reaches(int channel, int other) {
        return other == channel || zones.masterOf(other) == channel;
    }

    /** Applies any change of the zones or the bend ranges, which are parameters that anyone may have set. */
    void followSettings() {
        int range = (int) Math.round(engine.get(Parameter.BEND_RANGE));
        int memberRange = (int) Math.round(engine.get(Parameter.BEND_MPE_RANGE));
        if (!zones.follow() && range == bendRange && memberRange == memberBendRange) {
            return;
        }
        for (int channel = 0; channel < all.length; channel++) {
            boolean member = isMember(channel);
            boolean moved = all[channel].setMaster(member ? all[zones.masterOf(channel)] : null);
            if (moved || (member ? memberRange != memberBendRange : range != bendRange)) {
                all[channel].registered.setBendRange((member ? memberRange : range) << 7);
            }
        }
        bendRange = range;
        memberBendRange = memberRange;
        updateAll();
    }

    /** Passes a channel's state on to the engine, and that of its members. */
    void update(int channel) {
        for (int other = 0; other < all.length; other++) {
            if (reaches(channel, other)) {
                all[other].update();
            }
        }
    }

    private void updateAll() {
        for (ChannelControls channel : all) {
            channel.update();
        }
    }

    /** Moves a wheel, fader or pedal. A master's pedals are also those of its members. */
    void set(MidiSource source, int channel, MidiFunction function, int value) {
        if (!function.isPedal()) {
            all[channel].set(source.index, function, value);
            update(channel);
            return;
        }
        for (int other = 0; other < all.length; other++) {
            if (reaches(channel, other)) {
                all[other].set(source.index, function, value);
            }
        }
    }

    /** Lets go of a function everywhere, since the controller that held it no longer reaches it. */
    void centre(MidiFunction function) {
        for (ChannelControls channel : all) {
            channel.centre(function);
            if (function.isPedal()) {
                channel.keyboard.releasePedals();
            }
        }
        updateAll();
    }

    /** Handles a controller from 120 up, on a channel and its members. */
    Outcome modeMessage(MidiSource source, int channel, int controller) {
        if (controller == LOCAL_CONTROL) {
            return Outcome.IGNORED;
        }
        for (int other = 0; other < all.length; other++) {
            if (!reaches(channel, other)) {
                continue;
            }
            if (controller == ALL_SOUND_OFF) {
                all[other].keyboard.silence(source.index);
            } else if (controller == RESET_CONTROLLERS) {
                all[other].resetWheels();
                all[other].keyboard.releasePedals(source.index);
                source.number(other).deselect();
            } else {
                all[other].keyboard.releaseAll(source.index);
            }
        }
        update(channel);
        return controller == ALL_SOUND_OFF
                ? Outcome.SOUND_OFF
                : controller == RESET_CONTROLLERS ? Outcome.CONTROLLERS_RESET : Outcome.NOTES_OFF;
    }

    /** Takes a data controller for an RPN. */
    Outcome enter(int channel, int number, int controller, int value) {
        if (number == RegisteredParameters.MPE_CONFIGURATION) {
            if (controller != ParameterNumber.DATA_MSB || (channel != MpeZones.LOWER && channel != MpeZones.UPPER)) {
                return Outcome.IGNORED;
            }
            zones.configure(channel, value);
            followSettings();
            return monitor.detail(Outcome.MPE_ZONE, Math.min(value, all.length - 1));
        }
        if (number > RegisteredParameters.COARSE_TUNING && number != RegisteredParameters.MODULATION_RANGE) {
            return Outcome.IGNORED;
        }
        RegisteredParameters registered = all[channel].registered;
        registered.enter(number, controller, value);
        if (number == RegisteredParameters.BEND_RANGE && isMember(channel)) {
            shareBendRange(channel);
        }
        update(channel);
        return switch (number) {
            case RegisteredParameters.BEND_RANGE -> monitor.detail(Outcome.BEND_RANGE, registered.bendRangeSemitones());
            case RegisteredParameters.MODULATION_RANGE ->
                monitor.detail(Outcome.MODULATION_RANGE, registered.modulationRange());
            default -> monitor.detail(Outcome.CHANNEL_TUNING, registered.tuningSemitones());
        };
    }

    /** One member's range is that of its whole zone. It becomes the setting too, so that it returns with the zone. */
    private void shareBendRange(int member) {
        int range = all[member].registered.bendRange();
        for (int other = 0; other < all.length; other++) {
            if (zones.masterOf(other) == zones.masterOf(member)) {
                all[other].registered.setBendRange(range);
                all[other].update();
            }
        }
        engine.set(Parameter.BEND_MPE_RANGE, range >> 7);
        memberBendRange = (int) engine.get(Parameter.BEND_MPE_RANGE);
    }

    void setFineTuning(double semitones) {
        fineSemitones = semitones;
        updateMasterControls();
    }

    void setCoarseTuning(int semitones) {
        coarseSemitones = semitones;
        updateMasterControls();
    }

    double masterTuningSemitones() {
        return fineSemitones + coarseSemitones;
    }

    void setMasterGain(double gain) {
        masterGain = gain;
        updateMasterControls();
    }

    private void updateMasterControls() {
        for (ChannelControls channel : all) {
            channel.setMasterControls(masterTuningSemitones(), masterGain);
        }
        updateAll();
    }

    /** Lets go of all that a source holds. */
    void release(MidiSource source) {
        for (ChannelControls channel : all) {
            channel.release(source.index);
        }
        updateAll();
    }

    /** Silences every note, and undoes all that could leave a channel silent, detuned or unlike its preset. */
    void panic() {
        for (ChannelControls channel : all) {
            channel.keyboard.silence();
            channel.keyboard.releasePedals();
            channel.reset();
        }
        setMasterGain(1);
    }

    /** Restores the state at power-on. The zones stay, and so do keys and pedals. */
    void reset() {
        for (int channel = 0; channel < all.length; channel++) {
            all[channel].reset();
            all[channel].registered.setBendRange((isMember(channel) ? memberBendRange : bendRange) << 7);
        }
        fineSemitones = 0;
        coarseSemitones = 0;
        setMasterGain(1);
    }

    long notices() {
        double seconds = engine.controls().seconds();
        long notices = Notice.MIDI_TUNING.when(masterTuningSemitones() != 0);
        for (ChannelControls channel : all) {
            notices |= channel.notices(seconds);
        }
        return notices;
    }
}
