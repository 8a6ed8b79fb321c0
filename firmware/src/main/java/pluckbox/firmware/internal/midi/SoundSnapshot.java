package pluckbox.firmware.internal.midi;

import java.util.EnumMap;
import java.util.Map;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;

/** The live sound at one moment. It is mutable, so that the engine's thread can fill one without allocating. */
public final class SoundSnapshot {
    private static final Parameter[] PARAMETERS = Parameter.values();

    /** By each parameter's ordinal. */
    public final double[] values = new double[PARAMETERS.length];

    /** Each parameter's learned controller, or {@link Parameter#NO_CONTROLLER}. */
    public final int[] learned = new int[PARAMETERS.length];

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

    /** The learned controllers. It allocates. */
    public Map<Parameter, Integer> controllers() {
        Map<Parameter, Integer> controllers = new EnumMap<>(Parameter.class);
        for (Parameter parameter : PARAMETERS) {
            if (learned[parameter.ordinal()] != Parameter.NO_CONTROLLER) {
                controllers.put(parameter, learned[parameter.ordinal()]);
            }
        }
        return controllers;
    }
}
