package pluckbox.firmware.internal.warmup;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.warmup.SwitchableLanes;

/** Lets an engine start on the scalar kernel, and hands it the vector one when a background thread has had that compiled. */
public final class KernelUpgrade {
    /** Compiling takes about a second of another core, so a job that ends within this time is left alone. */
    private static final long SHORT_JOB_NANOS = 200_000_000;

    private final SwitchableLanes lanes = new SwitchableLanes();
    private Configuration.Kernel choice = Configuration.Kernel.SCALAR;
    private @Nullable Runnable beforeGarbage;
    private @Nullable Lanes compiled;
    private boolean begun;

    /** The kernel for a job that runs as fast as it can. It is upgraded only if the job turns out to be long. */
    public static Lanes forJob(Configuration.Kernel choice) {
        KernelUpgrade upgrade = new KernelUpgrade();
        long endNanos = System.nanoTime() + SHORT_JOB_NANOS;
        upgrade.allow(() -> LockSupport.parkNanos(endNanos - System.nanoTime()));
        upgrade.choose(choice);
        return upgrade.lanes();
    }

    public Lanes lanes() {
        return lanes;
    }

    /** Takes the configured choice, at the start or at a reload. */
    public synchronized void choose(Configuration.Kernel next) {
        choice = next;
        update();
    }

    /** Lets the compiling begin. {@code wait} is called ahead of each step that makes garbage. */
    public synchronized void allow(Runnable wait) {
        beforeGarbage = wait;
        update();
    }

    private void update() {
        boolean wanted = choice != Configuration.Kernel.SCALAR;
        lanes.switchTo(wanted ? compiled : null);
        Runnable wait = beforeGarbage;
        if (wanted && !begun && wait != null) {
            begun = true;
            Configuration.Kernel first = choice;
            Thread thread = new Thread(() -> finish(VectorKernel.choose(first, wait)), "vector kernel");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private synchronized void finish(@Nullable Lanes result) {
        compiled = result;
        update();
    }
}
