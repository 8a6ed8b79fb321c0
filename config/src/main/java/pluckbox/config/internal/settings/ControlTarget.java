package pluckbox.config.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.text.Names;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.parameter.Range;

/** Something that can be assigned: a parameter, a {@link MidiFunction}, or aftertouch. There is one instance of each. */
public final class ControlTarget {
    private static final int PARAMETERS = Parameter.values().length;

    /** An array, since the audio thread reads it, and compiling a JDK list there would allocate. */
    private static final ControlTarget[] ALL = listAll();

    public static final int COUNT = ALL.length;

    /** Unlike the others, it is assigned a parameter and not a controller. */
    public static final ControlTarget AFTERTOUCH = ALL[COUNT - 1];

    private final int index;
    private final String key;
    private final @Nullable Parameter parameter;
    private final @Nullable MidiFunction function;

    private ControlTarget(int index, String key, @Nullable Parameter parameter, @Nullable MidiFunction function) {
        this.index = index;
        this.key = key;
        this.parameter = parameter;
        this.function = function;
    }

    private static ControlTarget[] listAll() {
        List<ControlTarget> all = new ArrayList<>();
        for (Parameter parameter : Parameter.values()) {
            all.add(new ControlTarget(all.size(), parameter.key(), parameter, null));
        }
        for (MidiFunction function : MidiFunction.values()) {
            all.add(new ControlTarget(all.size(), Range.nameOf(function), null, function));
        }
        all.add(new ControlTarget(all.size(), "aftertouch", null, null));
        return all.toArray(ControlTarget[]::new);
    }

    /** In the order of their indices. The parameters come first, so a parameter's index is its ordinal. */
    public static List<ControlTarget> all() {
        return List.of(ALL);
    }

    public static ControlTarget at(int index) {
        return ALL[index];
    }

    public static ControlTarget of(Parameter parameter) {
        return ALL[parameter.ordinal()];
    }

    public static ControlTarget of(MidiFunction function) {
        return ALL[PARAMETERS + function.ordinal()];
    }

    /**
     * Finds a target by its key.
     *
     * @throws BadInputException with the nearest name, if there is none
     */
    public static ControlTarget named(String name) {
        List<String> keys = Stream.of(ALL).map(ControlTarget::key).toList();
        return ALL[keys.indexOf(Names.require("parameter or function", name, keys))];
    }

    public int index() {
        return index;
    }

    public String key() {
        return key;
    }

    public @Nullable Parameter parameter() {
        return parameter;
    }

    public @Nullable MidiFunction function() {
        return function;
    }

    public boolean isAftertouch() {
        return index == COUNT - 1;
    }

    /**
     * Whether it may take a controller. Keyboards send bank select and data entry by themselves, and a pedal that was
     * given another job could leave notes held.
     */
    public boolean accepts(int controller) {
        return switch (controller) {
            case 0, 6, 32, 38, 96, 97, 98, 99, 100, 101 -> false;
            case 64, 66 -> function != null && function.isPedal();
            default -> controller > 0 && controller < Assignment.FIRST_CHANNEL_MODE;
        };
    }

    @Override
    public String toString() {
        return key;
    }
}
