package pluckbox.firmware.internal.audio;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.midi.Program;
import pluckbox.firmware.internal.midi.ProgramSlot;
import pluckbox.firmware.internal.midi.Programs;
import pluckbox.firmware.internal.midi.SoundSnapshot;
import pluckbox.firmware.internal.play.Sound;

/**
 * What a reload changes in a running engine, all between the same two blocks. The sender fills it in before it is sent,
 * and reads the results after {@link Mailbox#reconfigure} has returned.
 */
public final class Reconfiguration {
    private static final Parameter[] PARAMETERS = Parameter.values();

    private final EngineSettings settings;
    private final ChannelSet channels;
    private final SoundSnapshot outgoing;
    private @Nullable ProgramSlot @Nullable [] list;
    private @Nullable ProgramSlot slot;
    private @Nullable Program program;
    private int @Nullable [] learned;
    private double tuningHz = Double.NaN;
    private long savesBefore;

    /** {@code outgoing} is filled with the sound as it was just before the change. */
    public Reconfiguration(Sound sound, SoundSnapshot outgoing) {
        settings = sound.settings();
        channels = sound.channels();
        this.outgoing = outgoing;
    }

    public void setList(@Nullable ProgramSlot[] slots) {
        list = slots;
    }

    public void setTuning(double hz) {
        tuningHz = hz;
    }

    /** Loads a preset. What is not part of a preset stays. */
    public void load(Program preset) {
        program = preset;
        slot = ProgramSlot.of(preset.source());
    }

    /** Loads a whole stored state: the sound, the parameters that no preset touches, and the learned controllers. */
    public void restore(Program sound, Map<Parameter, Integer> controllers) {
        load(sound);
        learned = Stream.of(PARAMETERS)
                .mapToInt(parameter -> controllers.getOrDefault(parameter, Parameter.NO_CONTROLLER))
                .toArray();
    }

    /** How many saves had been asked for before the change. */
    public long savesBefore() {
        return savesBefore;
    }

    /** Audio thread only. */
    void apply(MidiDispatcher dispatcher) {
        Engine engine = dispatcher.engine();
        Programs programs = dispatcher.programs();
        dispatcher.capture(outgoing);
        savesBefore = programs.saves().written();
        engine.setKeys(settings.keys());
        dispatcher.setChannels(channels);
        if (list != null) {
            programs.setList(list);
        }
        if (!Double.isNaN(tuningHz)) {
            engine.set(Parameter.TUNING, tuningHz);
        }
        if (slot != null && program != null) {
            programs.load(slot, program);
        }
        if (learned != null && program != null) {
            for (Parameter parameter : PARAMETERS) {
                engine.set(parameter, program.source().get(parameter));
                dispatcher.controllers().bind(parameter, learned[parameter.ordinal()]);
            }
        }
    }
}
