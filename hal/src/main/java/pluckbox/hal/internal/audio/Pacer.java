package pluckbox.hal.internal.audio;

import java.util.concurrent.locks.LockSupport;

/** Models a device that drains a buffer at a steady rate, and makes the writer wait for room in it. */
final class Pacer {
    private final double nanosPerFrame;
    private final long bufferNanos;
    private long startNanos;
    private long framesSinceStart;

    Pacer(double framesPerSecond, int bufferFrames) {
        nanosPerFrame = 1e9 / framesPerSecond;
        bufferNanos = (long) (bufferFrames * nanosPerFrame);
    }

    /** Waits until the frames fit, and tells whether the buffer had run dry before they came. */
    boolean await(int frames) {
        boolean ranDry = framesSinceStart > 0 && nanosUntilDry() < 0;
        if (ranDry || framesSinceStart == 0) {
            startNanos = System.nanoTime();
            framesSinceStart = 0;
        }
        framesSinceStart += frames;
        do {
            LockSupport.parkNanos(nanosUntilDry() - bufferNanos);
        } while (nanosUntilDry() > bufferNanos);
        return ranDry;
    }

    private long nanosUntilDry() {
        return startNanos + (long) (framesSinceStart * nanosPerFrame) - System.nanoTime();
    }
}
