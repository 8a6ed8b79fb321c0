package pluckbox.firmware.internal.controllers;

import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.dsp.Parameter;

/**
 * MIDI learn. The first controller that moves is assigned at once, and its next messages may then show it to be half of
 * a 14-bit pair, or a relative encoder. It never allocates.
 */
public final class ControllerLearner {
    /** The high-resolution prefix, which some keyboards send before each note or knob move. */
    private static final int PREFIX = 88;

    /** The controller is watched until it has rested this long, and no longer than the second figure. */
    private static final double REST_SECONDS = 3;

    private static final double WATCH_SECONDS = 10;

    /** The two bytes of a pair come within this time. */
    private static final double PAIR_SECONDS = 0.1;

    private final ControllerMap map;
    private final RelativeEncoding encoding = new RelativeEncoding();

    /** All that had been learned before, so that a first guess takes no controller from another target for good. */
    private final int[] before = new int[ControlTarget.COUNT];

    private @Nullable ControlTarget waiting;
    private @Nullable ControlTarget watched;
    private int code;
    private double firstSeconds;
    private double lastSeconds;

    public ControllerLearner(ControllerMap map) {
        this.map = map;
    }

    /** Gives a target the next controller that moves; with null, stops waiting and watching. */
    public void start(@Nullable ControlTarget target) {
        waiting = target;
        watched = null;
    }

    public @Nullable ControlTarget waiting() {
        return waiting;
    }

    /** Takes a control change, and returns the target whose assignment it has changed, if any. */
    public @Nullable ControlTarget hear(int controller, int value, double seconds) {
        ControlTarget target = waiting;
        if (controller == PREFIX) {
            return null;
        }
        if (target != null && target.accepts(controller)) {
            map.copyLearned(before);
            waiting = null;
            watched = target.parameter() == null ? null : target;
            firstSeconds = seconds;
            return begin(target, controller, value, seconds);
        }
        target = watched;
        if (target == null) {
            return null;
        }
        if (seconds < lastSeconds || seconds - lastSeconds > REST_SECONDS || seconds - firstSeconds > WATCH_SECONDS) {
            watched = null;
            return null;
        }
        return refine(target, controller, value, seconds);
    }

    /** Takes data for an NRPN, and returns the target that has learned it, if any. */
    public @Nullable ControlTarget hearNrpn(int number) {
        ControlTarget target = waiting;
        if (target == null || target.parameter() == null) {
            return null;
        }
        start(null);
        map.bind(target, Assignment.Kind.NRPN.code(number));
        return target;
    }

    private ControlTarget begin(ControlTarget target, int controller, int value, double seconds) {
        encoding.reset();
        encoding.observe(value);
        lastSeconds = seconds;
        return assign(target, Assignment.Kind.CC.code(controller));
    }

    private @Nullable ControlTarget refine(ControlTarget target, int controller, int value, double seconds) {
        int number = Assignment.numberOf(code);
        boolean pairs = Math.min(number, controller) < Assignment.LOW_BYTE_OFFSET
                && Math.abs(controller - number) == Assignment.LOW_BYTE_OFFSET
                && target.accepts(controller);
        if (pairs && controller < number) {
            // The low byte came first.
            return begin(target, controller, value, seconds);
        }
        if (pairs && seconds - lastSeconds <= PAIR_SECONDS) {
            watched = null;
            return assign(target, Assignment.Kind.PAIR.code(number));
        }
        if (controller != number || isSwitch(target)) {
            return null;
        }
        lastSeconds = seconds;
        int seen = encoding.observe(value).code(number);
        return seen == code ? null : assign(target, seen);
    }

    /** A button that sends no release repeats its value as an encoder does. */
    private static boolean isSwitch(ControlTarget target) {
        Parameter parameter = target.parameter();
        return parameter != null && parameter.range().isToggle();
    }

    private ControlTarget assign(ControlTarget target, int newCode) {
        code = newCode;
        map.setLearned(before);
        map.bind(target, code);
        return target;
    }
}
