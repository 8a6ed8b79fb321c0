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
    private static final int CALLS = 100;
    private static final int TIMINGS = 30;

    /** Until it is compiled, each round makes some 60 KB of garbage. The launcher lowers the compiler's threshold to within this many. */
    private static final int ROUNDS_TO_COMPILE = 16;

    /** After those it is tried ever more seldom, for about a minute in all, or longer on a machine whose rounds are slow. */
    private static final int LATER_ROUNDS = 52;

    private static final double FIRST_PAUSE_NANOS = 4e6;
    private static final double PAUSE_GROWTH = 1.16;
    private static final long TIMING_PAUSE_NANOS = 500_000;

    /** The vector kernel must take no more than this share of the scalar one's time to be worth it. */
    private static final double MOST_SHARE = 0.9;

    private VectorKernel() {}

    /** The kernel for a choice; {@code auto} takes it only where it pays. It returns once it is compiled. */
    public static @Nullable Lanes choose(Configuration.Kernel choice) {
        return choose(choice, () -> {});
    }

    /** The same, with {@code beforeGarbage} called ahead of each step that allocates, so that it may wait for a good moment. */
    static @Nullable Lanes choose(Configuration.Kernel choice, Runnable beforeGarbage) {
        if (choice == Configuration.Kernel.SCALAR || !hasOptimisingCompiler()) {
            return null;
        }
        beforeGarbage.run();
        Lanes lanes = load();
        boolean good = lanes != null
                && compile(lanes, beforeGarbage)
                && agrees(lanes)
                && (choice == Configuration.Kernel.VECTOR || isFaster(lanes));
        return good ? lanes : null;
    }

    /** Under {@code -Xint} or {@code -XX:TieredStopAtLevel=1} the JVM says so here, and vectors would stay objects for ever. */
    private static boolean hasOptimisingCompiler() {
        String info = System.getProperty("java.vm.info", "");
        return !info.contains("interpreted") && !info.contains("emulated-client");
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
    private static boolean compile(Lanes lanes, Runnable beforeGarbage) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        LaneTrial trial = new LaneTrial(lanes, 1);
        double pauseNanos = FIRST_PAUSE_NANOS;
        for (int round = 0; round < ROUNDS_TO_COMPILE + LATER_ROUNDS; round++) {
            beforeGarbage.run();
            long before = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            trial.runBriefly();
            if (threads.getCurrentThreadAllocatedBytes() == before) {
                return true;
            }
            long roundNanos = System.nanoTime() - start;

            LockSupport.parkNanos((long) pauseNanos);
            pauseNanos = round < ROUNDS_TO_COMPILE
                    ? Math.max(FIRST_PAUSE_NANOS, (double) roundNanos)
                    : pauseNanos * PAUSE_GROWTH;
        }
        Logger.debug("the vector kernel was not compiled");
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
            LockSupport.parkNanos(TIMING_PAUSE_NANOS);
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
