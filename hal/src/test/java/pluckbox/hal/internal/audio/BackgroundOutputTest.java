package pluckbox.hal.internal.audio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pluckbox.hal.AudioOutput;

@Timeout(60)
class BackgroundOutputTest {
    /** Takes nothing until it is opened, and notes who writes what. */
    private static final class SlowDisk implements AudioOutput {
        final CompletableFuture<Boolean> opened = new CompletableFuture<>();
        final Set<Thread> writers = new HashSet<>();
        final IntStream.Builder samples = IntStream.builder();

        @Override
        public String name() {
            return "disk";
        }

        @Override
        public int bits() {
            return 24;
        }

        @Override
        public void write(int[] stereo, int frames) {
            opened.join();
            writers.add(Thread.currentThread());
            Arrays.stream(stereo, 0, 2 * frames).forEach(samples);
        }

        @Override
        public long underruns() {
            return 0;
        }

        @Override
        public void close() {}
    }

    @Test
    void theProducerNeverTouchesOrWaitsForTheDiskAndCountsWhatDoesNotFit() throws IOException {
        SlowDisk disk = new SlowDisk();
        BackgroundOutput output = new BackgroundOutput(disk);
        int fitting = BackgroundOutput.CAPACITY_FRAMES / 100;
        for (int block = 0; block < fitting + 3; block++) {
            output.write(IntStream.range(200 * block, 200 * block + 200).toArray(), 100);
        }
        disk.opened.complete(true);
        output.close();
        assertEquals(3, output.underruns());
        assertArrayEquals(
                IntStream.range(0, 200 * fitting).toArray(),
                disk.samples.build().toArray());
        assertFalse(disk.writers.contains(Thread.currentThread()));
    }
}
