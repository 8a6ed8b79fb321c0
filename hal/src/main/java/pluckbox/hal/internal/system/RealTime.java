package pluckbox.hal.internal.system;

import com.sun.jna.LastErrorException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Real-time scheduling and memory locking, so that neither other threads nor paging can delay the audio thread. */
public final class RealTime {
    /** Above the kernel's interrupt threads, which are at 50. */
    public static final int PRIORITY = 70;

    private static final int SCHED_FIFO = 1;
    private static final int SCHED_RESET_ON_FORK = 0x4000_0000;

    /** MCL_CURRENT | MCL_FUTURE | MCL_ONFAULT: each page is locked when first touched, so unused pages cost no RAM. */
    private static final int MLOCKALL_FLAGS = 1 | 2 | 4;

    private static volatile boolean locked;

    private RealTime() {}

    /** Linux's id of the calling thread. */
    public static int threadId() throws IOException {
        return Integer.parseInt(String.valueOf(
                Files.readSymbolicLink(Path.of("/proc/thread-self")).getFileName()));
    }

    /** Gives one thread SCHED_FIFO. */
    public static void prefer(int threadId) throws IOException {
        try {
            Libc.schedSetscheduler(threadId, SCHED_FIFO | SCHED_RESET_ON_FORK, new int[] {PRIORITY});
        } catch (LastErrorException | LinkageError e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    public static void lockMemory() throws IOException {
        try {
            Libc.mlockall(MLOCKALL_FLAGS);
            locked = true;
        } catch (LastErrorException | LinkageError e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    public static boolean isMemoryLocked() {
        return locked;
    }
}
