package pluckbox.firmware.internal.midi;

/** One channel's RPNs: bend range, fine and coarse tuning, and modulation range. */
final class RegisteredParameters {
    static final int CENTRE = 0x2000;

    private static final int BEND_RANGE = 0;
    private static final int FINE_TUNING = 1;
    private static final int COARSE_TUNING = 2;
    private static final int MODULATION_RANGE = 5;
    private static final int MPE_CONFIGURATION = 6;
    private static final int NONE = 0x3FFF;
    private static final int HIGHEST = 0x3FFF;

    /** Half a semitone, in 128ths. */
    private static final int DEFAULT_MODULATION_RANGE = 64;

    private static final int DATA_MSB = 6;
    private static final int DATA_LSB = 38;
    private static final int INCREMENT = 96;
    private static final int DECREMENT = 97;
    private static final int NRPN_LSB = 98;
    private static final int NRPN_MSB = 99;
    private static final int RPN_LSB = 100;
    private static final int RPN_MSB = 101;

    private final int[] values = new int[MODULATION_RANGE + 1];
    private int selected;

    RegisteredParameters() {
        reset();
    }

    void reset() {
        values[BEND_RANGE] = 2 << 7;
        values[FINE_TUNING] = CENTRE;
        values[COARSE_TUNING] = CENTRE;
        values[MODULATION_RANGE] = DEFAULT_MODULATION_RANGE;
        deselect();
    }

    void deselect() {
        selected = NONE;
    }

    /** Handles the controllers that select a parameter or enter data, and ignores the rest. */
    void control(int controller, int value) {
        switch (controller) {
            case RPN_MSB -> selected = value << 7 | (selected & 0x7F);
            case RPN_LSB -> selected = (selected & ~0x7F) | value;
            case NRPN_MSB, NRPN_LSB -> deselect();
            default -> {
                if (selected < values.length) {
                    values[selected] = entered(controller, value, values[selected]);
                }
            }
        }
    }

    private int entered(int controller, int value, int old) {
        int step = selected == FINE_TUNING || selected == MODULATION_RANGE ? 1 : 1 << 7;
        return switch (controller) {
            case DATA_MSB -> value << 7;
            case DATA_LSB -> (old & ~0x7F) | value;
            case INCREMENT -> Math.min(HIGHEST, old + step);
            case DECREMENT -> Math.max(0, old - step);
            default -> old;
        };
    }

    /** Whether a controller is the count of members in MPE's configuration message. */
    boolean configuresMpe(int controller) {
        return selected == MPE_CONFIGURATION && controller == DATA_MSB;
    }

    int bendRange() {
        return values[BEND_RANGE];
    }

    void setBendRange(int value) {
        values[BEND_RANGE] = value;
    }

    /** The upper seven bits are semitones, and the lower ones cents. */
    double bendRangeSemitones() {
        return (values[BEND_RANGE] >> 7) + (values[BEND_RANGE] & 0x7F) / 100.0;
    }

    double tuningSemitones() {
        return (values[COARSE_TUNING] >> 7) - 64 + (values[FINE_TUNING] - CENTRE) / (double) CENTRE;
    }

    /** As a multiple of the default range. */
    double modulationRange() {
        return values[MODULATION_RANGE] / (double) DEFAULT_MODULATION_RANGE;
    }
}
