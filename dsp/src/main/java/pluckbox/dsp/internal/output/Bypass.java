package pluckbox.dsp.internal.output;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.control.Fade;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;

/** Crossfades from the instrument to the bare input, after the limiter, so that the input comes through to the bit. */
public final class Bypass {
    private static final double FADE_SECONDS = 0.015;

    private final SmoothedParameters parameters;
    private final Fade engaged;
    private final Fade tails;
    private final Ramp instrumentQ30 = new Ramp();
    private final Ramp inputQ30 = new Ramp();

    /** Whether the ramps stand still with the instrument alone. */
    private boolean idle;

    public Bypass(int rateHz, SmoothedParameters parameters) {
        this.parameters = parameters;
        engaged = new Fade(FADE_SECONDS, rateHz);
        tails = new Fade(FADE_SECONDS, rateHz);
    }

    public boolean isWanted() {
        return parameters.whole(Parameter.BYPASS) == 1;
    }

    /** Whether the fade into bypass has ended, so that no input reaches the instrument. */
    public boolean isThrown() {
        return engaged.isShut();
    }

    /** Whether the instrument's output has been faded out as well. */
    public boolean hasCutTails() {
        return tails.isShut();
    }

    public double sendGain() {
        return engaged.gain();
    }

    /** Before the first frame: takes the parameters at once. */
    public void jump() {
        engaged.jump(!isWanted());
        tails.jump(!isWanted());
        aim(true);
    }

    /** Tails that have been cut stay so until the bypass ends. */
    public void tick() {
        engaged.tick(!isWanted());
        tails.tick(!isWanted() || (parameters.whole(Parameter.BYPASS_TAILS) == 1 && !tails.isShut()));
        aim(false);
    }

    private void aim(boolean atOnce) {
        instrumentQ30.move(Formats.q30(tails.gain()), atOnce);
        inputQ30.move(Formats.q30(1 - engaged.gain()), atOnce);
        idle = inputQ30.at(0) == 0 && inputQ30.end() == 0 && instrumentQ30.at(0) == 1 << Formats.COEFFICIENT_BITS;
    }

    public void apply(int @Nullable [] input, int[] stereo, int firstFrame, int phase, int frames) {
        for (int i = 0; !idle && i < 2 * frames; i++) {
            int at = 2 * firstFrame + i;
            long sum = (long) instrumentQ30.scale(stereo[at], phase + i / 2)
                    + (input == null ? 0 : inputQ30.scale(input[at], phase + i / 2));
            stereo[at] = (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, sum));
        }
    }
}
