package pluckbox.dsp.internal.control;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.Smoothstep;
import pluckbox.dsp.internal.signal.Ramp;

/** Goes between 0 and 1 in a whole number of ticks, along a curve that is level at both ends. */
public final class Fade {
    private final int ticks;
    private int at;

    public Fade(double seconds, int rateHz) {
        ticks = (int) Math.ceil(seconds * rateHz / Ramp.TICK_FRAMES);
    }

    public void jump(boolean open) {
        at = open ? ticks : 0;
    }

    public void tick(boolean open) {
        at = Math.max(0, Math.min(ticks, at + (open ? 1 : -1)));
    }

    public boolean isShut() {
        return at == 0;
    }

    public double gain() {
        return Formats.real(Smoothstep.fallingQ30(ticks - at, ticks), Formats.COEFFICIENT_BITS);
    }
}
