package pluckbox.firmware.internal.warmup;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.warmup.LaneTrial;

/** Finds out whether this JVM and CPU have a vector kernel that is right, compiled, and faster than the scalar one. */
public final class VectorKernel {
    private static final String MODULE = "jdk.incubator.vector";
    private static final int CALLS = 200;
    private static final int TIMINGS = 30;

    /** Each call makes 100 KB of garbage until the kernel is compiled, so only a few are made at a time. */
    private static final int SLOW_CALLS = 20;

    private static final long PAUSE_NANOS = 2_000_000;

    /** The wait for the compiler, in units of what the first calls took, so that it suits a slow machine too. */
    private static final int PATIENCE = 40;

    /** Gathering samples into lanes costs about a fifth of what the scalar filters do. */
    private static final double MOST_SHARE = 0.75;

    private VectorKernel() {}

    /** The kernel for a choice; {@code auto} takes it only where it pays. */
    public static @Nullable Lanes choose(Configuration.Kernel choice) {
        Lanes lanes = choice == Configuration.Kernel.SCALAR ? null : load();
        if (lanes == null) {
            return null;
        }
        boolean good = compile(lanes);
        return good && agrees(lanes) && (choice == Configuration.Kernel.VECTOR || isFaster(lanes)) ? lanes : null;
    }

    /**
     * An incubating module that is named on the command line makes every command print a warning. So it is loaded
     * the way that the JDK loads its own agents, which the jar's manifest allows.
     */
    private static @Nullable Lanes load() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            return Class.forName("pluckbox.dsp.internal.fixed.VectorLanes")
                    .asSubclass(Lanes.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            Logger.debug("there is no vector kernel: {}", e.toString());
            return null;
        }
    }

    /** It is compiled once it has stopped allocating. Where the CPU has no such lanes, it never does. */
    private static boolean compile(Lanes lanes) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        LaneTrial trial = new LaneTrial(lanes, 1);
        long deadline = PATIENCE * time(trial::run, SLOW_CALLS) + System.nanoTime();
        while (System.nanoTime() - deadline < 0) {
            long before = threads.getCurrentThreadAllocatedBytes();
            trial.run();
            if (threads.getCurrentThreadAllocatedBytes() == before) {
                return true;
            }
            time(trial::run, SLOW_CALLS);
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        return false;
    }

    private static boolean agrees(Lanes lanes) {
        LaneTrial vector = new LaneTrial(lanes, 2);
        LaneTrial scalar = new LaneTrial(null, 2);
        time(vector::run, CALLS);
        time(scalar::run, CALLS);
        return vector.checksum() == scalar.checksum();
    }

    private static boolean isFaster(Lanes lanes) {
        LaneTrial vector = new LaneTrial(lanes, 3);
        LaneTrial scalar = new LaneTrial(null, 3);
        long vectorNanos = Long.MAX_VALUE;
        long scalarNanos = Long.MAX_VALUE;
        for (int i = 0; i < TIMINGS; i++) {
            vectorNanos = Math.min(vectorNanos, time(vector::run, CALLS));
            scalarNanos = Math.min(scalarNanos, time(scalar::run, CALLS));
            LockSupport.parkNanos(PAUSE_NANOS / 4);
        }
        return vectorNanos < MOST_SHARE * scalarNanos;
    }

    private static long time(Runnable work, int calls) {
        long start = System.nanoTime();
        for (int i = 0; i < calls; i++) {
            work.run();
        }
        return System.nanoTime() - start;
    }
}
