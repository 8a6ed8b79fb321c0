package pluckbox.firmware.internal.midi;

import java.util.Arrays;
import java.util.List;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.border.EngineCommand;
import pluckbox.dsp.internal.parameter.PlayMode;
import pluckbox.hal.internal.midi.MidiListener;

/** Turns MIDI messages from any source into calls on the engine. Only the thread that owns the engine may use it. */
public final class MidiDispatcher implements MidiListener {
    public static final int CHANNELS = 16;

    /** Controllers that act like switches: down from 64 up. */
    private static final int PREVIOUS_PRESET = 85;

    private static final int NEXT_PRESET = 86;
    private static final int SAVE_PRESET = 87;
    private static final int STRUM = 89;
    private static final int TAP = 90;

    private static final int UNIVERSAL = 0x7E;
    private static final int UNIVERSAL_REAL_TIME = 0x7F;
    private static final int GENERAL_MIDI = 0x09;
    private static final int DEVICE_CONTROL = 0x04;
    private static final int MASTER_FINE_TUNING = 0x03;
    private static final int MASTER_COARSE_TUNING = 0x04;

    private final Engine engine;
    private final Programs programs;
    private final ControllerMap controllers;
    private final ChannelControls[] channels = new ChannelControls[CHANNELS];
    private final MpeZones zones = new MpeZones();
    private double fineSemitones;
    private int coarseSemitones;
    private ChannelSet filter;
    private int deferredRequest = Programs.NO_REQUEST;
    private int strummingChannel = -1;
    private long notesPlayed;
    private long notesFiltered;

    /** Takes the patch that the engine was built with. Program change n loads the nth of {@code programs}. */
    public MidiDispatcher(Engine engine, ChannelSet filter, Patch first, List<Patch> programs) {
        this(engine, filter, new Programs(engine, first, programs), new ControllerMap());
    }

    private MidiDispatcher(Engine engine, ChannelSet filter, Programs programs, ControllerMap controllers) {
        this.engine = engine;
        this.filter = filter;
        this.programs = programs;
        this.controllers = controllers;
        Arrays.setAll(channels, channel -> new ChannelControls(engine, channel));
    }

    /** A dispatcher for another engine, with the same presets and learned controllers. It is idle until {@link #takeOver}. */
    public MidiDispatcher successor(Engine next) {
        return new MidiDispatcher(next, filter, programs, controllers);
    }

    /** Carries on with the live sound, once the dispatcher that this one succeeds has stopped. */
    public void takeOver(Program sound) {
        programs.moveTo(sound);
    }

    /** Changes the channel filter. A channel that is dropped is released, since its note-offs will not be heard. */
    public void setChannels(ChannelSet next) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            if (filter.contains(channel) && !next.contains(channel)) {
                channels[channel].keyboard.releaseAll();
                releaseControls(channel);
            }
        }
        filter = next;
    }

    /** Copies the live sound and the learned controllers, without allocating. */
    public void capture(SoundSnapshot snapshot) {
        programs.capture(snapshot);
        controllers.copyLearned(snapshot.learned);
    }

    private void requestProgram(int request) {
        deferredRequest = programs.request(request) ? Programs.NO_REQUEST : request;
    }

    /** What the last message asked of {@link Programs#request} and must ask again, or {@link Programs#NO_REQUEST}. */
    public int takeDeferredRequest() {
        int request = deferredRequest;
        deferredRequest = Programs.NO_REQUEST;
        return request;
    }

    public Engine engine() {
        return engine;
    }

    @Override
    public void channelMessage(int type, int channel, int first, int second) {
        if (zones.assume(PlayMode.of(engine.get(Parameter.MODE)) == PlayMode.MPE)) {
            joinZones();
        }

        // Within an MPE zone, channel 10 is not for drums.
        boolean inZone = zones.masterOf(channel) != MpeZones.NONE && filter.bits() == ChannelSet.ALL_BUT_DRUMS.bits();
        if (!filter.contains(channel) && !inZone) {
            notesFiltered += type == NOTE_ON ? 1 : 0;
            return;
        }
        switch (type) {
            case NOTE_ON -> note(channel, first, second);
            case NOTE_OFF -> note(channel, first, 0);
            case CONTROL_CHANGE -> control(channel, first, second);
            case PITCH_BEND -> channels[channel].bend(second << 7 | first);
            case CHANNEL_PRESSURE -> channels[channel].setPressure(first);
            case PROGRAM_CHANGE -> requestProgram(first);
            default -> {
                // Polyphonic pressure is not part of MPE.
            }
        }
        for (int member = 0; type != NOTE_ON && type != NOTE_OFF && member < CHANNELS; member++) {
            if (zones.masterOf(member) == channel) {
                channels[member].update();
            }
        }
    }

    private void joinZones() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            int master = zones.masterOf(channel);
            channels[channel].setMaster(master == MpeZones.NONE ? null : channels[master]);
        }
    }

    /** Presses a key, or lifts it if the velocity is 0, whatever the channel filter. */
    public void note(int channel, int key, int velocity) {
        if (velocity == 0) {
            channels[channel].keyboard.release(key);
        } else {
            channels[channel].keyboard.press(key, velocity);
            notesPlayed++;
        }
    }

    private void control(int channel, int controller, int value) {
        Parameter parameter = controllers.parameterFor(controller);
        if (parameter != null) {
            engine.set(parameter, parameter.range().at(value / 127.0));
            return;
        }
        if (controller >= PREVIOUS_PRESET && controller <= TAP) {
            footswitch(channel, controller, value >= 64);
            return;
        }
        if (controller >= ChannelControls.RESET_CONTROLLERS) {
            footswitch(channel, STRUM, false);
        }
        RegisteredParameters registered = channels[channel].registered;
        if (registered.configuresMpe(controller) && zones.configure(channel, value)) {
            joinZones();
        }
        int range = registered.bendRange();
        channels[channel].control(controller, value);
        for (int other = 0; other < CHANNELS; other++) {
            int master = zones.masterOf(other);
            if (master == channel && ChannelControls.isForWholeZone(controller)) {
                channels[other].control(controller, value);
            } else if (master != MpeZones.NONE
                    && master == zones.masterOf(channel)
                    && range != registered.bendRange()) {
                channels[other].registered.setBendRange(registered.bendRange());
                channels[other].update();
            }
        }
    }

    private void footswitch(int channel, int controller, boolean down) {
        if (controller == STRUM && (down || channel == strummingChannel)) {
            strummingChannel = down ? channel : -1;
            engine.send(down ? EngineCommand.STRUM_DOWN : EngineCommand.STRUM_UP);
        } else if (down && controller == TAP) {
            engine.send(EngineCommand.TAP);
        } else if (down && controller == SAVE_PRESET) {
            requestProgram(Programs.SAVE);
        } else if (down && controller <= NEXT_PRESET) {
            requestProgram(controller == NEXT_PRESET ? Programs.NEXT : Programs.PREVIOUS);
        }
    }

    /** Handles General MIDI System On and master fine and coarse tuning, for any device number. */
    @Override
    public void systemExclusive(byte[] data, int length) {
        if (length == 4 && data[0] == UNIVERSAL && data[2] == GENERAL_MIDI && (data[3] == 1 || data[3] == 3)) {
            reset();
        } else if (length == 6 && data[0] == UNIVERSAL_REAL_TIME && data[2] == DEVICE_CONTROL) {
            if (data[3] == MASTER_FINE_TUNING) {
                tune((data[5] << 7 | data[4]) / (double) RegisteredParameters.CENTRE - 1, coarseSemitones);
            } else if (data[3] == MASTER_COARSE_TUNING) {
                tune(fineSemitones, data[5] - 64);
            }
        }
    }

    @Override
    public void realTime(int status) {
        switch (status) {
            case CLOCK -> engine.send(EngineCommand.CLOCK_PULSE);
            case START, CONTINUE ->
                engine.send(status == START ? EngineCommand.CLOCK_START : EngineCommand.CLOCK_CONTINUE);
            case STOP -> engine.send(EngineCommand.STOP_PATTERN);
            case SYSTEM_RESET -> reset();
            default -> {
                // MidiReceiver handles active sensing, for each port.
            }
        }
    }

    /** Silences every note at once, and resets every pedal and wheel. */
    public void panic() {
        for (ChannelControls channel : channels) {
            channel.keyboard.silence();
            releaseControls(channel);
        }
    }

    /** Resets a channel's pedals and wheels, when the port that moved them is lost. */
    public void releaseControls(int channel) {
        releaseControls(channels[channel]);
        footswitch(channel, STRUM, false);
    }

    private static void releaseControls(ChannelControls channel) {
        channel.control(ChannelControls.RESET_CONTROLLERS, 0);
    }

    public Programs programs() {
        return programs;
    }

    public ControllerMap controllers() {
        return controllers;
    }

    public long notesPlayed() {
        return notesPlayed;
    }

    /** The note-ons that the channel filter has kept out. */
    public long notesFiltered() {
        return notesFiltered;
    }

    private void reset() {
        engine.send(EngineCommand.MUTE_PATTERN);
        for (ChannelControls channel : channels) {
            channel.reset();
        }
        joinZones();
        tune(0, 0);
    }

    private void tune(double fine, int coarse) {
        fineSemitones = fine;
        coarseSemitones = coarse;
        for (ChannelControls channel : channels) {
            channel.setMasterTuning(fine + coarse);
        }
    }
}
