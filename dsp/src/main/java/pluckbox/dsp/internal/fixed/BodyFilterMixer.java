package pluckbox.dsp.internal.fixed;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.BodyFilterState;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.Ramp;

/** Runs the patch's body filter, and crossfades from the last patch's; see {@link OutputCoefficients#bodyFilter}. */
final class BodyFilterMixer {
    private final int[] scratchQ26 = new int[Ramp.TICK_FRAMES];
    private final int[] oldMidQ26 = new int[Ramp.TICK_FRAMES];

    /** Filters {@code midQ26} in place. {@code sideQ26} must be zero, and receives the filters' side signal. */
    void run(int[] midQ26, int[] sideQ26, OutputCoefficients output, int phase, int frames) {
        FixedBodyFilter old = (FixedBodyFilter) output.oldBodyFilter;
        if (old != null) {
            System.arraycopy(midQ26, 0, oldMidQ26, 0, frames);
            old.run(oldMidQ26, sideQ26, scratchQ26, frames);
            for (int i = 0; i < frames; i++) {
                long inQ30 = output.bodyFilterFadeQ30.at(phase + i);
                long outQ30 = (1L << Formats.COEFFICIENT_BITS) - inQ30;
                midQ26[i] = (int) Formats.round(midQ26[i] * inQ30, Formats.COEFFICIENT_BITS);
                sideQ26[i] = (int) Formats.round(sideQ26[i] * outQ30, Formats.COEFFICIENT_BITS);
                oldMidQ26[i] = (int) Formats.round(oldMidQ26[i] * outQ30, Formats.COEFFICIENT_BITS);
            }
        }
        if (output.bodyFilter instanceof FixedBodyFilter bodyFilter
                && !bodyFilter.coefficients().isEmpty()) {
            bodyFilter.run(midQ26, sideQ26, scratchQ26, frames);
        }
        for (int i = 0; old != null && i < frames; i++) {
            midQ26[i] = Formats.saturate((long) midQ26[i] + oldMidQ26[i]);
        }
    }

    void shiftDown(@Nullable BodyFilterState stage, int bits) {
        if (stage instanceof FixedBodyFilter bodyFilter) {
            bodyFilter.shiftDown(bits);
        }
    }
}
