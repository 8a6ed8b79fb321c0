package pluckbox.firmware.internal.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class QuietCollectorTest {
    private static final long YOUNG_BYTES = 8 << 20;

    private volatile long garbage;
    private int collections;
    private boolean silent = true;
    private long nowNanos = System.nanoTime();
    private int fillersUntilNote = -1;

    private final QuietCollector collector = new QuietCollector(() -> silent, () -> (5 << 20) + garbage, () -> {
        silent &= fillersUntilNote-- != 0;
        allocate(16 << 10);
    });

    private void allocate(long bytes) {
        garbage += bytes;
        if (garbage > YOUNG_BYTES) {
            garbage = 0;
            collections++;
        }
    }

    private void pass(double seconds) {
        for (int turn = 0; turn < 50 * seconds; turn++) {
            nowNanos += 20_000_000;
            collector.poll(nowNanos);
        }
    }

    @Test
    void garbageWaitsForSilenceAndIsThenCollectedOnce() {
        silent = false;
        allocate(3 << 20);
        pass(10);
        silent = true;
        pass(0.2);
        assertEquals(0, collections);
        pass(10);
        assertEquals(1, collections);
        assertEquals(0, garbage);
    }

    @Test
    void littleGarbageIsLeftAlone() {
        allocate(500_000);
        pass(10);
        assertEquals(0, collections);
    }

    @Test
    void aNoteThatBeginsMeanwhileStopsIt() {
        allocate(2 << 20);
        fillersUntilNote = 3;
        pass(10);
        assertEquals(0, collections);
    }

    @Test
    void backgroundWorkWaitsUntilThereIsRoom() throws InterruptedException {
        allocate(QuietCollector.BACKGROUND_BYTES);
        Thread work = new Thread(collector::awaitRoom);
        work.start();
        while (work.getState() != Thread.State.TIMED_WAITING) {
            assertTrue(work.isAlive());
        }
        pass(1);
        work.join();
        assertEquals(1, collections);
    }
}
