package pluckbox.firmware.internal.midi;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.config.internal.settings.MidiSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.controllers.ControllerMap;

/** The live sound at one moment. It is mutable, so that the engine's thread can fill one without allocating. */
public final class SoundSnapshot {
    private static final Parameter[] PARAMETERS = Parameter.values();

    /** By each parameter's ordinal. */
    public final double[] values = new double[PARAMETERS.length];

    /** For each {@link ControlTarget}, the code of the {@link Assignment} that it has learned. */
    public final int[] learned = new int[ControlTarget.COUNT];

    /** See {@link KeyTuning}. */
    public final int[] keyPitches = new int[KeyTuning.KEYS];

    /** The preset whose name the sound has. */
    public ProgramSlot slot;

    /** The patch that was loaded, which gives the strings, bodies and tone. */
    public Patch source;

    public SoundSnapshot(ProgramSlot slot, Patch source) {
        this.slot = slot;
        this.source = source;
    }

    /** The sound with all its edits. It allocates. */
    public Patch patch() {
        Patch patch = source.withName(slot.name());
        for (Parameter parameter : PARAMETERS) {
            double value = values[parameter.ordinal()];
            patch = patch.get(parameter) == value ? patch : patch.with(parameter, value);
        }
        return patch;
    }

    /** The assignments that have been learned or freed, in the order of their targets. It allocates. */
    public Map<ControlTarget, Assignment> controllers() {
        Map<ControlTarget, Assignment> controllers = new LinkedHashMap<>();
        for (ControlTarget target : ControlTarget.all()) {
            if (learned[target.index()] != Assignment.DEFAULT.code()) {
                controllers.put(target, Assignment.of(learned[target.index()]));
            }
        }
        return controllers;
    }

    /** The pitches of the keys that MIDI has retuned. It allocates. */
    public Map<Integer, Integer> retunedKeys() {
        return IntStream.range(0, keyPitches.length)
                .filter(key -> keyPitches[key] != KeyTuning.UNTUNED)
                .boxed()
                .collect(Collectors.toMap(key -> key, key -> keyPitches[key]));
    }

    /** The assignments in force under a configuration, in the order of their targets. It allocates. */
    public Map<ControlTarget, Assignment> assignments(MidiSettings settings) {
        ControllerMap map = new ControllerMap(settings);
        map.setLearned(learned);
        Map<ControlTarget, Assignment> assignments = new LinkedHashMap<>();
        ControlTarget.all().forEach(target -> assignments.put(target, Assignment.of(map.codeOf(target))));
        return assignments;
    }
}
