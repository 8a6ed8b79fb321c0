package pluckbox.dsp.internal.fixed;

import java.util.Arrays;
import java.util.Random;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** Seeded work for a kernel, which takes each of its branches within a few calls so that the compiler leaves none out. */
public final class LaneExercise {
    private static final int LINE_SAMPLES = 4 * Ramp.TICK_FRAMES;

    private final Lanes lanes;
    private final Random random;
    private final StringCoefficients string = new StringCoefficients();
    private final int[] registers = new int[LoopRegisters.LENGTH];
    private final long[] sumQ47 = new long[Ramp.TICK_FRAMES];
    private final int[] memoryQ25;
    private final int[] driveQ25 = new int[Lanes.COUNT * Ramp.TICK_FRAMES];
    private int calls;

    public LaneExercise(Lanes lanes, long seed) {
        this.lanes = lanes;
        random = new Random(seed);
        memoryQ25 = random.ints(Lanes.COUNT * LINE_SAMPLES, -ScalarLanes.LIMIT_Q25, ScalarLanes.LIMIT_Q25)
                .toArray();
        for (int i = 0; i < driveQ25.length; i += Lanes.COUNT) {
            driveQ25[i] = random.nextInt() >> 3;
        }
        registers[LoopRegisters.DRIVEN] = 1;
        string.stiffnessA1Q15 = -55_000;
        string.stiffnessA2Q15 = 23_500;
        string.shelfCornerQ8 = 40;
    }

    /** Calls each of the kernel's methods, with stiff strings and without, for up to {@code mostFrames}. It allocates nothing itself. */
    public void run(int mostFrames) {
        for (int pass = 0; pass < 2; pass++) {
            restart(pass == 0);
            int frames = calls++ % 3 == 0 ? 1 + random.nextInt(mostFrames) : mostFrames;
            int bent = (frames + Lanes.COUNT - 1) / Lanes.COUNT * Lanes.COUNT;
            lanes.interpolate(
                    memoryQ25, LINE_SAMPLES + 2, random.nextInt(1 << 30) * 3, random.nextInt(1 << 25), 0, bent);
            lanes.run(registers, Lanes.COUNT, memoryQ25, driveQ25, sumQ47, Ramp.TICK_FRAMES - frames, frames);
        }
    }

    private void restart(boolean anyStiff) {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            boolean still = random.nextBoolean();
            string.stiff = anyStiff && lane != calls % Lanes.COUNT;
            string.shelfDepthQ12.move(random.nextInt(1_000), still);
            string.tuningQ15.move(random.nextInt(30_000) - 20_000, still);
            string.poleFeedQ15.move(1_000 + random.nextInt(31_000), still);
            string.lossQ19.move(random.nextInt(1 << Formats.LOSS_BITS) >> random.nextInt(16), still);
            LoopRegisters.start(registers, lane, string);
            LoopRegisters.loadTuning(registers, lane, string);
            LoopRegisters.loadLosses(registers, lane, string);
            registers[LoopRegisters.READ + lane] = lane * LINE_SAMPLES + random.nextInt(Ramp.TICK_FRAMES);
            registers[LoopRegisters.WRITE + lane] = lane * LINE_SAMPLES + LINE_SAMPLES / 2;
            registers[LoopRegisters.GAIN + lane] = random.nextInt(1 << 22);
        }
    }

    /** Stands for all that the kernel has given so far. */
    public long checksum() {
        return 31L * Arrays.hashCode(sumQ47) + Arrays.hashCode(memoryQ25);
    }
}
