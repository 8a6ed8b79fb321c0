package pluckbox.firmware.internal.controllers;

/** The RPN or NRPN that one port has selected on one channel. */
public final class ParameterNumber {
    public static final int NONE = 0x3FFF;

    public static final int DATA_MSB = 6;
    public static final int DATA_LSB = 38;
    public static final int INCREMENT = 96;
    public static final int DECREMENT = 97;

    private static final int NRPN_LSB = 98;
    private static final int NRPN_MSB = 99;
    private static final int RPN_MSB = 101;

    private int number = NONE;
    private boolean registered;

    public static boolean selects(int controller) {
        return controller >= NRPN_LSB && controller <= RPN_MSB;
    }

    public static boolean isData(int controller) {
        return controller == DATA_MSB || controller == DATA_LSB || controller == INCREMENT || controller == DECREMENT;
    }

    /** Takes one half of a number, from a controller that {@link #selects}. */
    public void select(int controller, int value) {
        if (registered != controller > NRPN_MSB) {
            registered = !registered;
            number = NONE;
        }
        number = controller == RPN_MSB || controller == NRPN_MSB
                ? value << 7 | (number & 0x7F)
                : (number & ~0x7F) | value;
    }

    public void deselect() {
        number = NONE;
    }

    public int rpn() {
        return registered ? number : NONE;
    }

    public int nrpn() {
        return registered ? NONE : number;
    }
}
