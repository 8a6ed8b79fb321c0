package pluckbox.firmware.internal.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Lets a command shut down cleanly on SIGTERM or SIGINT, with its own exit code. The JVM would exit with 143 as soon as
 * its shutdown hooks had run, so the hook here waits for the command and then halts.
 */
final class StopSignal {
    private static final long TIMEOUT_SECONDS = 15;
    private static final AtomicBoolean RAISED = new AtomicBoolean();
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

    private StopSignal() {}

    /** From now on a signal only makes the result true. */
    static BooleanSupplier trap() {
        Runtime.getRuntime().addShutdownHook(new Thread(StopSignal::awaitCommand, "stop"));
        return RAISED::get;
    }

    private static void awaitCommand() {
        RAISED.set(true);
        Runtime.getRuntime()
                .halt(EXIT_CODE
                        .completeOnTimeout(ErrorLine.FAILURE, TIMEOUT_SECONDS, TimeUnit.SECONDS)
                        .join());
    }

    static void exit(int code) {
        EXIT_CODE.complete(code);
        System.exit(code);
    }
}
