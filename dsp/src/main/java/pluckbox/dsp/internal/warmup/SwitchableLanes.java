package pluckbox.dsp.internal.warmup;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.fixed.ScalarLanes;

/** A kernel that is the scalar one until another thread hands it a faster one. Both give the same bits, so the change is not heard. */
public final class SwitchableLanes implements Lanes {
    /** The volatile write publishes a kernel, which has no state of its own, to the engine's thread. */
    private volatile Lanes current = ScalarLanes.INSTANCE;

    /** With none, it goes back to the scalar kernel. */
    public void switchTo(@Nullable Lanes next) {
        current = next == null ? ScalarLanes.INSTANCE : next;
    }

    @Override
    public String name() {
        return current.name();
    }

    @Override
    public void run(int[] registers, int used, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
        current.run(registers, used, memoryQ25, driveQ25, sumQ47, phase, frames);
    }

    @Override
    public void interpolate(int[] lineQ25, int at, int fractionQ32, int stepQ32, int to, int count) {
        current.interpolate(lineQ25, at, fractionQ32, stepQ32, to, count);
    }
}
