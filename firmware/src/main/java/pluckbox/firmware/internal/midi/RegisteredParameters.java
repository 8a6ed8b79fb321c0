package pluckbox.firmware.internal.midi;

import pluckbox.firmware.internal.controllers.ParameterNumber;

/** The values of one channel's RPNs: bend range, fine and coarse tuning, and modulation range. */
final class RegisteredParameters {
    static final int CENTRE = 0x2000;

    static final int BEND_RANGE = 0;
    static final int FINE_TUNING = 1;
    static final int COARSE_TUNING = 2;
    static final int MODULATION_RANGE = 5;
    static final int MPE_CONFIGURATION = 6;

    private static final int HIGHEST = 0x3FFF;

    /** Half a semitone, in 128ths. */
    private static final int DEFAULT_MODULATION_RANGE = 64;

    private final int[] values = new int[MODULATION_RANGE + 1];

    RegisteredParameters() {
        reset();
    }

    /** Resets all but the bend range, whose default is a setting. */
    void reset() {
        values[FINE_TUNING] = CENTRE;
        values[COARSE_TUNING] = CENTRE;
        values[MODULATION_RANGE] = DEFAULT_MODULATION_RANGE;
    }

    /** Takes a data controller for an RPN up to {@link #MODULATION_RANGE}. */
    void enter(int number, int controller, int value) {
        int old = values[number];
        int step = number == FINE_TUNING || number == MODULATION_RANGE ? 1 : 1 << 7;
        values[number] = switch (controller) {
            case ParameterNumber.DATA_MSB -> value << 7;
            case ParameterNumber.DATA_LSB -> (old & ~0x7F) | value;
            case ParameterNumber.INCREMENT -> Math.min(HIGHEST, old + step);
            default -> Math.max(0, old - step);
        };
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
