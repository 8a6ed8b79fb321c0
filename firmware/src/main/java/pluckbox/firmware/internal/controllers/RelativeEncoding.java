package pluckbox.firmware.internal.controllers;

import pluckbox.config.internal.settings.Assignment;

/** The three ways in which endless encoders send their steps, and how to tell them from a pot and from each other. */
public final class RelativeEncoding {
    /** An encoder that is spun sends up to this many steps at once. */
    private static final int MOST_STEPS = 15;

    private static final int CENTRE = 64;

    /** A pot sends a value only when it changes. This many repeats show an encoder. */
    private static final int REPEATS = 2;

    private boolean aboveZero;
    private boolean belowCentre;
    private boolean aboveCentre;
    private boolean belowTop;
    private boolean elsewhere;
    private int last = -1;
    private int repeats;

    /** The steps that a value stands for; upwards is positive. */
    public static int steps(Assignment.Kind kind, int value) {
        return switch (kind) {
            case RELATIVE_TWOS -> value < CENTRE ? value : value - 2 * CENTRE;
            case RELATIVE_SIGN -> value < CENTRE ? value : CENTRE - value;
            // Some encoders send 0 between their steps.
            default -> value == 0 ? 0 : value - CENTRE;
        };
    }

    void reset() {
        aboveZero = false;
        belowCentre = false;
        aboveCentre = false;
        belowTop = false;
        elsewhere = false;
        last = -1;
        repeats = 0;
    }

    /** Takes a controller's next value, and returns what all so far show it to be. */
    Assignment.Kind observe(int value) {
        if (value != CENTRE) {
            repeats += value == last ? 1 : 0;
            last = value;
            if (value > 0 && value <= MOST_STEPS) {
                aboveZero = true;
            } else if (value >= 2 * CENTRE - MOST_STEPS) {
                belowTop = true;
            } else if (Math.abs(value - CENTRE) <= MOST_STEPS) {
                aboveCentre |= value > CENTRE;
                belowCentre |= value < CENTRE;
            } else {
                elsewhere = true;
            }
        }
        if (repeats < REPEATS || elsewhere) {
            return Assignment.Kind.CC;
        }
        if (!aboveZero && !belowTop) {
            return Assignment.Kind.RELATIVE;
        }
        if (!aboveCentre && !belowCentre) {
            return Assignment.Kind.RELATIVE_TWOS;
        }
        return belowTop || belowCentre ? Assignment.Kind.CC : Assignment.Kind.RELATIVE_SIGN;
    }
}
