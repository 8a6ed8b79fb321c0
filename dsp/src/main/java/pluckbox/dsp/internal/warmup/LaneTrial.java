package pluckbox.dsp.internal.warmup;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.fixed.LaneExercise;
import pluckbox.dsp.internal.fixed.ScalarLanes;

/** Runs a kernel on seeded work, so that the firmware can warm it up, time it, and compare its bits with the scalar kernel's. */
public final class LaneTrial {
    private final LaneExercise exercise;

    /** With no kernel given, it runs the scalar one. */
    public LaneTrial(@Nullable Lanes lanes, long seed) {
        exercise = new LaneExercise(lanes == null ? ScalarLanes.INSTANCE : lanes, seed);
    }

    public void run() {
        exercise.run();
    }

    public long checksum() {
        return exercise.checksum();
    }
}
