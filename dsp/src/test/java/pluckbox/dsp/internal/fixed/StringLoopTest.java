package pluckbox.dsp.internal.fixed;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

class StringLoopTest {
    private static long[] ring(long seed, int[] drive) {
        Random random = new Random(seed);
        StringCoefficients string = new StringCoefficients();
        int delay = 2 + random.nextInt(200);
        string.lineLength = delay + 3 + random.nextInt(600);
        string.delayQ32.jump(Formats.q32(delay + (random.nextBoolean() ? 0 : random.nextDouble())));
        string.dispersionQ15 = random.nextBoolean() ? 0 : -random.nextInt(32_000);
        string.lossGainQ30.jump(Formats.q30(0.999));
        string.lossPoleQ20.jump(Formats.q20(0.3 * random.nextDouble()));
        string.outputGainQ28.jump(Formats.q28(random.nextDouble()));
        StringLoop loop = new StringLoop(new int[string.lineLength]);
        StringSum sum = new StringSum();
        loop.clear(string);
        loop.run(random.ints(Ramp.TICK_FRAMES, -1 << 29, 1 << 29).toArray(), string, sum, 0, Ramp.TICK_FRAMES);
        for (int tick = 0; tick < 100; tick++) {
            string.allpassQ20.aim(Formats.q20(0.3 * random.nextDouble()));
            loop.run(drive, string, sum, 0, Ramp.TICK_FRAMES);
        }
        return sum.samplesQ47;
    }

    @Property(tries = 200, seed = "1")
    void theTunedKernelGivesThePlainOnesBits(@ForAll long seed) {
        long[] plain = ring(seed, new int[Ramp.TICK_FRAMES]);
        assertArrayEquals(plain, ring(seed, null));
        assertNotEquals(0, plain[5]);
    }
}
