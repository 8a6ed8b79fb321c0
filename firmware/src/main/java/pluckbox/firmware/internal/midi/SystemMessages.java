package pluckbox.firmware.internal.midi;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Engine;
import pluckbox.dsp.internal.border.EngineCommand;
import pluckbox.firmware.internal.monitor.Outcome;
import pluckbox.hal.internal.midi.MidiListener;

/** Handles the messages that have no channel: universal SysEx for any device number, and the clock of one port. */
final class SystemMessages {
    private static final int UNIVERSAL = 0x7E;
    private static final int UNIVERSAL_REAL_TIME = 0x7F;
    private static final int DEVICE_CONTROL = 0x04;
    private static final int TUNING_STANDARD = 0x08;
    private static final int GENERAL_MIDI = 0x09;
    private static final int MASTER_VOLUME = 0x01;
    private static final int MASTER_FINE_TUNING = 0x03;
    private static final int MASTER_COARSE_TUNING = 0x04;
    private static final double HIGHEST_14_BITS = 0x3FFF;

    /** A little longer than the engine waits for a pulse, so that it measures the next clock's tempo afresh. */
    private static final double CLOCK_LOST_SECONDS = 0.31;

    private final Engine engine;
    private final Channels channels;
    private final ControlChanges controls;
    private final MidiState state;

    private @Nullable MidiSource leader;
    private double leaderSeconds;

    /** Whether the leader is between a Start and a Stop. */
    private boolean leaderPlays;

    SystemMessages(Engine engine, Channels channels, ControlChanges controls, MidiState state) {
        this.engine = engine;
        this.channels = channels;
        this.controls = controls;
        this.state = state;
    }

    Outcome systemExclusive(MidiSource source, byte[] data, int length) {
        if (length < 4 || (data[0] != UNIVERSAL && data[0] != UNIVERSAL_REAL_TIME)) {
            return Outcome.IGNORED;
        }
        boolean realTime = data[0] == UNIVERSAL_REAL_TIME;
        if (data[2] == TUNING_STANDARD) {
            int keys = state.tuning.receive(data, length, realTime, engine.controls());
            return keys == 0 ? Outcome.IGNORED : state.monitor.detail(Outcome.RETUNED, keys);
        }
        if (length == 4 && !realTime && data[2] == GENERAL_MIDI && (data[3] == 1 || data[3] == 3)) {
            return reset(source);
        }
        return length == 6 && realTime && data[2] == DEVICE_CONTROL
                ? deviceControl(data[3], data[5], data[4])
                : Outcome.IGNORED;
    }

    private Outcome deviceControl(int control, int high, int low) {
        if (control == MASTER_VOLUME) {
            double fader = (high << 7 | low) / HIGHEST_14_BITS;
            channels.setMasterGain(fader * fader);
            return state.monitor.detail(Outcome.MASTER_VOLUME, 100 * fader);
        }
        if (control == MASTER_FINE_TUNING) {
            channels.setFineTuning((high << 7 | low) / (double) RegisteredParameters.CENTRE - 1);
        } else if (control == MASTER_COARSE_TUNING) {
            channels.setCoarseTuning(high - 64);
        } else {
            return Outcome.IGNORED;
        }
        return state.monitor.detail(Outcome.MASTER_TUNING, channels.masterTuningSemitones());
    }

    /** Releases a source's notes, and puts the channels and the tuning back as they are at power-on. */
    Outcome reset(MidiSource source) {
        engine.send(EngineCommand.MUTE_PATTERN);
        controls.endStrum(source);
        channels.release(source);
        channels.reset();
        source.reset();
        state.tuning.clear(engine.controls());
        return Outcome.RESET;
    }

    /** Returns null for what comes too often to be shown: pulses, and active sensing, which each port handles itself. */
    @Nullable
    Outcome realTime(MidiSource source, int status) {
        return switch (status) {
            case MidiListener.CLOCK -> pulse(source);
            case MidiListener.START, MidiListener.CONTINUE -> start(source, status == MidiListener.START);
            case MidiListener.STOP -> stop(source);
            case MidiListener.SYSTEM_RESET -> reset(source);
            default -> null;
        };
    }

    private boolean isLedByAnother(MidiSource source) {
        return leader != null && leader != source && engine.controls().seconds() - leaderSeconds < CLOCK_LOST_SECONDS;
    }

    private @Nullable Outcome pulse(MidiSource source) {
        if (isLedByAnother(source)) {
            return null;
        }
        boolean takesLead = leader != source;
        leaderPlays &= !takesLead;
        lead(source);
        engine.send(EngineCommand.CLOCK_PULSE);
        return takesLead ? Outcome.CLOCK_LEADS : null;
    }

    private void lead(MidiSource source) {
        leader = source;
        leaderSeconds = engine.controls().seconds();
    }

    /** Many keyboards send a clock all the time, so a sequencer that starts takes the lead from one that has not. */
    private Outcome start(MidiSource source, boolean fromTheTop) {
        if (isLedByAnother(source) && leaderPlays) {
            return Outcome.CLOCK_FOLLOWS;
        }
        lead(source);
        leaderPlays = true;
        engine.send(fromTheTop ? EngineCommand.CLOCK_START : EngineCommand.CLOCK_CONTINUE);
        return Outcome.TRANSPORT;
    }

    private Outcome stop(MidiSource source) {
        if (isLedByAnother(source)) {
            return Outcome.CLOCK_FOLLOWS;
        }
        leaderPlays = false;
        engine.send(EngineCommand.STOP_PATTERN);
        return Outcome.TRANSPORT;
    }
}
