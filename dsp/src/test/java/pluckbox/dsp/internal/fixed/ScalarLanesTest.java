package pluckbox.dsp.internal.fixed;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

class ScalarLanesTest {
    /** A drive of zeros takes the general path, and no drive the fused one. */
    private static long[] ring(long seed, boolean driven) {
        Random random = new Random(seed);
        StringCoefficients string = new StringCoefficients();
        int delay = 2 + random.nextInt(200);
        string.lineLength = delay + StringCoefficients.GUARD_SAMPLES + random.nextInt(600);
        string.delayQ32.jump(Formats.q32(delay + (random.nextBoolean() ? 0 : random.nextDouble())));
        string.stiff = random.nextBoolean();
        string.stiffnessA1Q15 = -40_000;
        string.stiffnessA2Q15 = 13_000;
        string.tuningQ15.jump(random.nextInt(20_000) - 10_000);
        string.poleFeedQ15.jump(20_000 + random.nextInt(12_769));
        string.lossQ19.jump(1 + random.nextInt(2_000));
        string.outputGainQ28.jump(Formats.q28(random.nextDouble()));
        StringBank bank = new StringBank(ScalarLanes.INSTANCE, 1, string.lineLength);
        StringLoop loop = bank.newLoop(string);
        StringSum sum = new StringSum(48_000);
        bank.start(loop);
        loop.drive(random.ints(Ramp.TICK_FRAMES, -1 << 27, 1 << 27).toArray(), 0, Ramp.TICK_FRAMES);
        for (int tick = 0; tick < 100; tick++) {
            bank.run(sum, 0, Ramp.TICK_FRAMES);
            if (driven) {
                loop.drive(new int[Ramp.TICK_FRAMES], 0, Ramp.TICK_FRAMES);
            }
        }
        return sum.samplesQ47;
    }

    @Property(tries = 200, seed = "1")
    void theFusedLoopGivesTheGeneralOnesBits(@ForAll long seed) {
        long[] general = ring(seed, true);
        assertArrayEquals(general, ring(seed, false));
        assertNotEquals(0, general[5]);
    }
}
