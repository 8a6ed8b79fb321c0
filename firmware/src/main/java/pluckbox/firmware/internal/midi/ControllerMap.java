package pluckbox.firmware.internal.midi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;

/** Which parameter each MIDI controller sets: the one that has learned it, or else the one that has it by default. */
public final class ControllerMap {
    private static final Parameter[] PARAMETERS = Parameter.values();
    private static final int FIRST_CHANNEL_MODE = 120;

    private final int[] learned = new int[PARAMETERS.length];
    private @Nullable Parameter learning;

    ControllerMap() {
        Arrays.fill(learned, Parameter.NO_CONTROLLER);
    }

    /**
     * Bank select, data entry and the pedals cannot be learned: keyboards send the first two by themselves, and a
     * reassigned pedal could leave notes held.
     */
    public static boolean isLearnable(int controller) {
        return switch (controller) {
            case 0, 6, 32, 38, 64, 66, 96, 97, 98, 99, 100, 101 -> false;
            default -> controller > 0 && controller < FIRST_CHANNEL_MODE;
        };
    }

    /** Gives a parameter the next controller that moves; with null, stops waiting for one. */
    public void startLearning(@Nullable Parameter parameter) {
        learning = parameter;
    }

    public @Nullable Parameter learning() {
        return learning;
    }

    /** Assigns a controller, and removes it from any other parameter; {@link Parameter#NO_CONTROLLER} unassigns. */
    public void bind(Parameter parameter, int controller) {
        for (int i = 0; i < learned.length; i++) {
            learned[i] = learned[i] == controller ? Parameter.NO_CONTROLLER : learned[i];
        }
        learned[parameter.ordinal()] = controller;
        learning = null;
    }

    public int learned(Parameter parameter) {
        return learned[parameter.ordinal()];
    }

    void copyLearned(int[] byOrdinal) {
        System.arraycopy(learned, 0, byOrdinal, 0, learned.length);
    }

    @Nullable
    Parameter parameterFor(int controller) {
        if (learning != null && isLearnable(controller)) {
            bind(learning, controller);
        }
        Parameter usual = null;
        for (Parameter parameter : PARAMETERS) {
            if (learned[parameter.ordinal()] == controller) {
                return parameter;
            }
            usual = parameter.controller() == controller ? parameter : usual;
        }
        return usual;
    }
}
