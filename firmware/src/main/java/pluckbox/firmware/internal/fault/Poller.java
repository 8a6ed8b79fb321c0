package pluckbox.firmware.internal.fault;

import java.util.concurrent.locks.LockSupport;

/** A thread that does one thing over and over. A round that fails is reported, and the next one comes all the same. */
public final class Poller implements AutoCloseable {
    private static final long PATIENCE_MILLIS = 3_000;

    private final Thread thread;
    private volatile boolean closed;

    /** Starts at once. */
    public Poller(String name, long periodNanos, Faults faults, Runnable round) {
        thread = new Thread(
                () -> {
                    while (!closed) {
                        long start = System.nanoTime();
                        try {
                            round.run();
                        } catch (RuntimeException e) {
                            faults.raise(name, "a fault in Pluckbox itself: " + e);
                        }
                        LockSupport.parkNanos(Math.max(periodNanos / 4, periodNanos - (System.nanoTime() - start)));
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the round that is under way, but not for one that hangs. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(PATIENCE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
