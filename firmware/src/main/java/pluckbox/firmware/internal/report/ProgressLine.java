package pluckbox.firmware.internal.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import pluckbox.dsp.internal.design.DesignProgress;

/** One line on the terminal that shows how far a long job has come. A quick job, or a pipe, gets none. */
public final class ProgressLine implements DesignProgress, AutoCloseable {
    private static final long FIRST_NANOS = 500_000_000;
    private static final long EVERY_NANOS = 200_000_000;
    private static final String ERASE_TO_END = "\033[K";

    /** A longer line would wrap, and could then not be redrawn. */
    private static final int MAX_STAGE_CHARACTERS = 70;

    private final PrintWriter terminal;
    private final boolean enabled;
    private final LongSupplier clock;
    private long dueNanos;
    private boolean shown;

    public ProgressLine(PrintWriter terminal, boolean enabled, LongSupplier clock) {
        this.terminal = terminal;
        this.enabled = enabled;
        this.clock = clock;
        dueNanos = clock.getAsLong() + FIRST_NANOS;
    }

    public static ProgressLine onTerminal(PrintWriter err) {
        return new ProgressLine(err, standardErrorIsTerminal(), System::nanoTime);
    }

    /** System.console() cannot be used: it tests standard input and output, and newer JVMs return one even for a pipe. */
    public static boolean standardErrorIsTerminal() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void report(String stage, double fraction) {
        show(() -> stage.substring(0, Math.min(stage.length(), MAX_STAGE_CHARACTERS)) + " " + (int) (100 * fraction)
                + "%");
    }

    /** Redraws the line, at most five times a second. */
    public synchronized void show(Supplier<String> text) {
        if (enabled && clock.getAsLong() - dueNanos >= 0) {
            dueNanos = clock.getAsLong() + EVERY_NANOS;
            shown = true;
            terminal.print("\r" + text.get().replaceAll("\\p{Cc}", "?") + ERASE_TO_END);
            terminal.flush();
        }
    }

    /** Erases the line. */
    @Override
    public synchronized void close() {
        if (shown) {
            shown = false;
            terminal.print("\r" + ERASE_TO_END);
            terminal.flush();
        }
    }
}
