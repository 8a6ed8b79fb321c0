package pluckbox.firmware.internal.fault;

import java.util.concurrent.locks.LockSupport;

/** A thread that runs a task periodically. An exception in the task raises a fault and does not end the thread. */
public final class Poller implements AutoCloseable {
    private static final long TIMEOUT_MILLIS = 3_000;

    private final Thread thread;
    private volatile boolean closed;

    /** Starts at once. */
    public Poller(String name, long periodNanos, Faults faults, Runnable task) {
        thread = new Thread(
                () -> {
                    while (!closed) {
                        long start = System.nanoTime();
                        try {
                            task.run();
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

    /** Waits for a run that is under way, up to a timeout. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
