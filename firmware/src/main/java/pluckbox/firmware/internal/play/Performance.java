package pluckbox.firmware.internal.play;

import java.util.Arrays;
import java.util.List;
import pluckbox.config.internal.ChannelSet;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.PreparedPatch;
import pluckbox.dsp.internal.control.PlayMode;
import pluckbox.hal.internal.midi.MidiListener;

/** Plays the engine from MIDI messages, wherever they come from. It belongs to the engine's thread. */
public final class Performance implements MidiListener {
    public static final int CHANNELS = 16;

    private static final Parameter[] PARAMETERS = Parameter.values();

    private static final int UNIVERSAL = 0x7E;
    private static final int UNIVERSAL_REAL_TIME = 0x7F;
    private static final int GENERAL_MIDI = 0x09;
    private static final int DEVICE_CONTROL = 0x04;
    private static final int MASTER_FINE_TUNING = 0x03;
    private static final int MASTER_COARSE_TUNING = 0x04;

    private final Engine engine;
    private final ChannelSet filter;
    private final PreparedPatch[] programs;
    private final ChannelControls[] channels = new ChannelControls[CHANNELS];
    private final MpeZones zones = new MpeZones();
    private double fineSemitones;
    private int coarseSemitones;
    private long notesPlayed;
    private long notesFiltered;

    /** Prepares {@code programs} for the engine; program change n loads the nth, and any other is ignored. */
    public Performance(Engine engine, ChannelSet filter, List<Patch> programs) {
        this.engine = engine;
        this.filter = filter;
        this.programs = programs.stream().map(engine::prepare).toArray(PreparedPatch[]::new);
        Arrays.setAll(channels, channel -> new ChannelControls(engine, channel));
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
            case CHANNEL_PRESSURE -> channels[channel].press(first);
            case PROGRAM_CHANGE -> {
                if (first < programs.length) {
                    engine.load(programs[first]);
                }
            }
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
            channels[channel].keyboard.lift(key);
        } else {
            channels[channel].keyboard.press(key, velocity);
            notesPlayed++;
        }
    }

    private void control(int channel, int controller, int value) {
        for (Parameter parameter : PARAMETERS) {
            if (parameter.controller() == controller) {
                engine.set(parameter, parameter.range().at(value / 127.0));
                return;
            }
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

    /** Heeds General MIDI on and the master tunings, for any device number. */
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
        if (status == SYSTEM_RESET) {
            reset();
        }
    }

    /** Silences every note at once, and lets go of every pedal and wheel. */
    public void panic() {
        for (ChannelControls channel : channels) {
            channel.keyboard.silence();
            letGo(channel);
        }
    }

    /** Lets go of a channel's pedals and wheels, for when the port that moved them has gone. */
    public void letGo(int channel) {
        letGo(channels[channel]);
    }

    private static void letGo(ChannelControls channel) {
        channel.control(ChannelControls.RESET_CONTROLLERS, 0);
    }

    public long notesPlayed() {
        return notesPlayed;
    }

    /** The note-ons that the channel filter has kept out. */
    public long notesFiltered() {
        return notesFiltered;
    }

    private void reset() {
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
