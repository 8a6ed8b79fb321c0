package pluckbox.hal.internal.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElasticRingTest {
    private static final int BUFFER = 512;
    private static final int PERIOD = BUFFER / 2;
    private static final int BLOCK = 64;

    private final ElasticRing ring = new ElasticRing(BUFFER, BLOCK);
    private final Random random = new Random(1);
    private final int[] in = new int[2 * PERIOD];
    private final int[] out = new int[2 * BLOCK];
    private long captured;
    private double due;
    private int mostHeld;

    /** Both cards move a period at a time, and the capture thread is up to a millisecond late. */
    private void run(double seconds, double ppm, LongToIntFunction signal, IntConsumer heard) {
        for (long period = 0; period < seconds * 48_000 / PERIOD; period++) {
            due += PERIOD * (1 + ppm / 1e6);
            for (; captured + PERIOD + random.nextInt(48) <= due; captured += PERIOD) {
                for (int i = 0; i < PERIOD; i++) {
                    in[2 * i] = signal.applyAsInt(captured + i);
                }
                ring.put(in, PERIOD);
            }
            mostHeld = Math.max(mostHeld, ring.heldFrames());
            for (int block = 0; block < PERIOD / BLOCK; block++) {
                ring.take(out, BLOCK);
                for (int i = 0; i < BLOCK; i++) {
                    heard.accept(out[2 * i]);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-200, 200})
    void clocksThatDifferStayInStepForTwoHours(int ppm) {
        int[] wave = IntStream.range(0, 256)
                .map(n -> (int) (0x1p30 * Math.sin(2 * Math.PI * n / 256)))
                .toArray();
        run(1, ppm, n -> wave[(int) n & 255], sample -> {});
        long[] past = {out[2 * BLOCK - 2], out[2 * BLOCK - 4], 0};
        run(7_200, ppm, n -> wave[(int) n & 255], sample -> {
            past[2] = Math.max(past[2], Math.abs(sample - 2 * past[0] + past[1]));
            past[1] = past[0];
            past[0] = sample;
        });
        System.out.println(ppm + " ppm: at most " + mostHeld + " frames held");
        assertEquals(0, ring.dropouts());
        assertTrue(mostHeld < 3 * BUFFER);
        // A frame dropped or doubled would bend the wave forty times as sharply as it bends by itself.
        assertEquals(1, past[2] / (0x1p30 * Math.pow(2 * Math.PI / 256, 2)), 0.05);
    }

    @Test
    void withOneClockEveryBitComesThrough() {
        run(1, 0, n -> (int) n * 1_000_003, sample -> {});
        int[] last = {out[2 * BLOCK - 2]};
        run(600, 0, n -> (int) n * 1_000_003, sample -> {
            assertEquals(last[0] + 1_000_003, sample);
            last[0] = sample;
        });
    }

    @Test
    void aLostInputFadesAndOneThatHasPiledUpIsSkipped() {
        int[] last = {0};
        IntConsumer smooth = sample -> {
            assertTrue(Math.abs(sample - last[0]) <= 1 << 22);
            last[0] = sample;
        };
        run(1, 0, n -> 1 << 30, smooth);
        run(1, -1e6, n -> 1 << 30, smooth);
        assertEquals(0, last[0]);
        run(1, 0, n -> 1 << 30, smooth);
        due += 48_000;
        run(1, 0, n -> 1 << 30, smooth);
        assertEquals(1 << 30, last[0]);
        assertEquals(2, ring.dropouts());
        assertTrue(ring.heldFrames() < 2 * BUFFER);
    }
}
