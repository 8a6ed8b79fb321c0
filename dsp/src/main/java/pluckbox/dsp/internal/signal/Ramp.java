package pluckbox.dsp.internal.signal;

import pluckbox.dsp.internal.math.Formats;

/** A coefficient that moves in a straight line from one control tick to the next, so that it never steps. */
public final class Ramp {
    /** Ticks fall on multiples of this frame count since the engine started, whatever the block size. */
    public static final int TICK_FRAMES = 32;

    private long start;
    /** A value may move by less than 2^36 in a tick. */
    private int step;

    private long end;

    /** The share of the way to its target that a one-pole smoother covers in a control tick. */
    public static double shareOfTick(double timeConstantSeconds, int rateHz) {
        return 1 - StrictMath.exp(-TICK_FRAMES / (timeConstantSeconds * rateHz));
    }

    /** Takes a value at once, with no ramp. */
    public void jump(long value) {
        start = value;
        step = 0;
        end = value;
    }

    /** Called on a tick: starts a ramp that reaches the value on the next tick. */
    public void aim(long value) {
        start = end;
        step = (int) ((value - start) / TICK_FRAMES);
        end = value;
    }

    public void move(long value, boolean atOnce) {
        if (atOnce) {
            jump(value);
        } else {
            aim(value);
        }
    }

    /** A sample times this, where this is a gain of at most 1 in Q30. */
    public int scale(int sample, int phase) {
        return (int) Formats.round(sample * at(phase), Formats.COEFFICIENT_BITS);
    }

    /** The real number that this stands for, where it is in Q30. */
    public double realAt(int phase) {
        return Formats.real(at(phase), Formats.COEFFICIENT_BITS);
    }

    /** The value {@code phase} frames after the tick. */
    public long at(int phase) {
        return start + (long) step * phase;
    }

    public long step() {
        return step;
    }

    public long end() {
        return end;
    }
}
