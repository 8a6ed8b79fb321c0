package pluckbox.dsp.internal.warmup;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.fixed.LaneExercise;
import pluckbox.dsp.internal.fixed.ScalarLanes;
import pluckbox.dsp.internal.signal.Ramp;

/** Runs a kernel on seeded work, so that the firmware can warm it up, time it, and compare its bits with the scalar kernel's. */
public final class LaneTrial {
    private final LaneExercise exercise;

    /** With no kernel given, it runs the scalar one. */
    public LaneTrial(@Nullable Lanes lanes, long seed) {
        exercise = new LaneExercise(lanes == null ? ScalarLanes.INSTANCE : lanes, seed);
    }

    /** A few frames, which is enough for the compiler, and makes little garbage while the kernel is not compiled. */
    public void runBriefly() {
        exercise.run(2 * Lanes.COUNT);
    }

    public void run() {
        exercise.run(Ramp.TICK_FRAMES);
    }

    public long checksum() {
        return exercise.checksum();
    }
}
