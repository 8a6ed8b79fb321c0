package pluckbox.dsp.internal.output;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.math.Smoothstep;
import pluckbox.dsp.internal.signal.BodyFilterState;
import pluckbox.dsp.internal.signal.OutputCoefficients;

/** Crossfades from one patch's body filter to the next. A change that comes during a fade waits for its end. */
final class BodyFilterCrossfade {
    private static final int FADE_TICKS = 16;

    private final OutputCoefficients output;
    private @Nullable BodyFilterState wanted;
    private int ticksLeft;

    BodyFilterCrossfade(OutputCoefficients output) {
        this.output = output;
    }

    void request(BodyFilterState bodyFilter) {
        wanted = bodyFilter;
    }

    /** Switches to the requested filter without a fade, which is safe only while the output is silent. */
    void jump() {
        output.oldBodyFilter = null;
        take();
    }

    /** Advances the fade, and returns true if a new filter came into use; the caller must then tune it. */
    boolean tick() {
        if (ticksLeft == 0) {
            output.oldBodyFilter = null;
        }
        boolean changing = output.oldBodyFilter == null && wanted != output.bodyFilter;
        if (changing) {
            output.oldBodyFilter = output.bodyFilter;
            take();
            output.bodyFilterFadeQ30.jump(0);
            ticksLeft = FADE_TICKS;
        }
        if (ticksLeft > 0) {
            output.bodyFilterFadeQ30.aim(Smoothstep.fallingQ30(--ticksLeft, FADE_TICKS));
        }
        return changing;
    }

    private void take() {
        output.bodyFilter = wanted;
        ticksLeft = 0;
        if (wanted != null) {
            wanted.clear();
        }
    }
}
