package pluckbox.firmware.internal.controllers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.config.internal.settings.MidiFunction;
import pluckbox.config.internal.settings.MidiSettings;
import pluckbox.dsp.Parameter;

/**
 * What each controller does. There are three layers: the map that the configuration chooses, the configuration's own
 * assignments, and those that were learned. A higher layer moves a target, and takes its controller from any below.
 * Only the constructor allocates.
 */
public final class ControllerMap {
    private static final int CONTROLLERS = 128;
    private static final int PHASER_DEPTH = 95;
    private static final int DEFAULT = Assignment.DEFAULT.code();
    private static final int NONE = Assignment.NONE.code();

    /** These three hold a code of {@link Assignment} for each target. */
    private final int[] learned = new int[ControlTarget.COUNT];

    private final int[] configured = new int[ControlTarget.COUNT];
    private final int[] inForce = new int[ControlTarget.COUNT];
    private final @Nullable ControlTarget[] byController = new ControlTarget[CONTROLLERS];
    private int changeCount;
    private boolean full;

    public ControllerMap(MidiSettings settings) {
        Arrays.fill(learned, DEFAULT);
        configure(settings);
    }

    public void configure(MidiSettings settings) {
        full = settings.controllers() == MidiSettings.Controllers.FULL;
        for (int i = 0; i < configured.length; i++) {
            configured[i] = settings.assigned()
                    .getOrDefault(ControlTarget.at(i), Assignment.DEFAULT)
                    .code();
        }
        rebuild();
    }

    /** Sets what a target has learned. Any other that had learned the same controller goes back to its default. */
    public void bind(ControlTarget target, int code) {
        for (int i = 0; i < learned.length; i++) {
            learned[i] = Assignment.clash(code, learned[i]) ? DEFAULT : learned[i];
        }
        learned[target.index()] = code;
        rebuild();
    }

    public void copyLearned(int[] codes) {
        System.arraycopy(learned, 0, codes, 0, learned.length);
    }

    public void setLearned(int[] codes) {
        System.arraycopy(codes, 0, learned, 0, learned.length);
        rebuild();
    }

    private void rebuild() {
        Arrays.fill(byController, null);
        Arrays.fill(inForce, NONE);
        for (int i = 0; i < inForce.length; i++) {
            if (learned[i] == DEFAULT && configured[i] == DEFAULT) {
                inForce[i] = usual(ControlTarget.at(i));
            }
        }
        int phaser = Parameter.PHASER_DEPTH.ordinal();
        if (inForce[phaser] != NONE) {
            // The full map gives it its own controller as well as the standard one.
            byController[PHASER_DEPTH] = ControlTarget.at(phaser);
        }
        for (int i = 0; i < inForce.length; i++) {
            if (learned[i] == DEFAULT && configured[i] != DEFAULT) {
                take(i, configured[i]);
            }
        }
        for (int i = 0; i < inForce.length; i++) {
            if (learned[i] != DEFAULT) {
                take(i, learned[i]);
            }
        }
        for (int i = 0; i < inForce.length; i++) {
            Assignment.Kind kind = Assignment.kindOf(inForce[i]);
            if (kind.isController()) {
                byController[Assignment.numberOf(inForce[i])] = ControlTarget.at(i);
            }
            if (kind == Assignment.Kind.PAIR) {
                byController[Assignment.numberOf(inForce[i]) + Assignment.LOW_BYTE_OFFSET] = ControlTarget.at(i);
            }
        }
        changeCount++;
    }

    private void take(int index, int code) {
        for (int i = 0; i < inForce.length; i++) {
            inForce[i] = Assignment.clash(code, inForce[i]) ? NONE : inForce[i];
        }
        inForce[index] = code;
    }

    private int usual(ControlTarget target) {
        Parameter parameter = target.parameter();
        MidiFunction function = target.function();
        if (function != null && (full || !function.isButton())) {
            return Assignment.Kind.CC.code(function.controller());
        }
        if (parameter != null && full && parameter.controller() != Parameter.NO_CONTROLLER) {
            return Assignment.Kind.CC.code(parameter.controller());
        }
        return parameter == Parameter.PHASER_DEPTH ? Assignment.Kind.CC.code(PHASER_DEPTH) : NONE;
    }

    /** Goes up whenever an assignment may have changed. */
    public int changeCount() {
        return changeCount;
    }

    /** The code of the assignment that is in force. */
    public int codeOf(ControlTarget target) {
        return inForce[target.index()];
    }

    public @Nullable ControlTarget targetOf(int controller) {
        return byController[controller];
    }

    public @Nullable ControlTarget targetOfNrpn(int number) {
        for (int i = 0; i < inForce.length; i++) {
            if (inForce[i] == Assignment.Kind.NRPN.code(number)) {
                return ControlTarget.at(i);
            }
        }
        return null;
    }

    public @Nullable Parameter aftertouchTarget() {
        int code = codeOf(ControlTarget.AFTERTOUCH);
        return code == NONE ? null : ControlTarget.at(Assignment.numberOf(code)).parameter();
    }
}
