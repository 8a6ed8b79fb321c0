package pluckbox.firmware.internal.controllers;

/** Turns the values of a controller into presses, so that a fader, a bouncing contact or a stream acts only once. */
public final class Button {
    private static final int DOWN = 64;
    private static final int TOP = 127;

    /** Below this it is up at once. Between this and {@link #DOWN}, a fader that trembles must first rest. */
    private static final int CLEARLY_UP = 56;

    /** A switch that sends no release is pressed again if it repeats 127 after this long. */
    private static final double REST_SECONDS = 0.15;

    private boolean down;
    private int last;
    private double lastSeconds;

    /**
     * Takes the next value, and tells whether it is a press.
     *
     * @param strict whether only a switch counts, which goes from 0 straight to 127
     */
    public boolean press(int value, double seconds, boolean strict) {
        boolean rested = Math.abs(seconds - lastSeconds) >= REST_SECONDS;
        boolean repeated = rested && last == TOP && value == TOP;
        boolean wasUp = !down || (rested && last < DOWN);
        boolean pressed = repeated || (wasUp && value >= DOWN && (!strict || (last == 0 && value == TOP)));
        down = value >= DOWN || (down && value >= CLEARLY_UP);
        last = value;
        lastSeconds = seconds;
        return pressed;
    }

    /** Lets a repeated 127 count as a new press, however soon it comes. */
    public void rearm() {
        lastSeconds = Double.NEGATIVE_INFINITY;
    }

    public boolean isDown() {
        return last >= DOWN;
    }

    public void release() {
        down = false;
        last = 0;
    }
}
