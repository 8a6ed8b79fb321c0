package pluckbox.firmware.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongSupplier;

/** A line on the terminal that shows how far a long render has come. */
final class Progress implements AutoCloseable {
    private static final long FIRST_NANOS = 500_000_000;
    private static final long EVERY_NANOS = 200_000_000;

    private final PrintWriter terminal;
    private final boolean enabled;
    private final LongSupplier clock;
    private final double totalSeconds;
    private long dueNanos;
    private boolean shown;

    Progress(PrintWriter terminal, boolean enabled, LongSupplier clock, double totalSeconds) {
        this.terminal = terminal;
        this.enabled = enabled;
        this.clock = clock;
        this.totalSeconds = totalSeconds;
        dueNanos = clock.getAsLong() + FIRST_NANOS;
    }

    /**
     * System.console() cannot be used: it tests standard input and output, and newer JVMs return one even for a pipe.
     */
    static boolean standardErrorIsTerminal() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException e) {
            return false;
        }
    }

    void show(double seconds) {
        if (!enabled || clock.getAsLong() - dueNanos < 0) {
            return;
        }
        dueNanos = clock.getAsLong() + EVERY_NANOS;
        shown = true;
        double done = Math.min(seconds, totalSeconds);
        int percent = totalSeconds > 0 ? (int) (100 * done / totalSeconds) : 100;
        terminal.print("\rrendering " + percent + "%, " + clockTime(done) + " of " + clockTime(totalSeconds));
        terminal.flush();
    }

    /** Formats a duration, such as 3:07.5 or 1:03:07.5. */
    static String clockTime(double seconds) {
        long tenths = Math.round(seconds * 10);
        String rest = String.format(Locale.ROOT, "%02d.%d", tenths / 10 % 60, tenths % 10);
        return tenths < 36_000
                ? tenths / 600 + ":" + rest
                : String.format(Locale.ROOT, "%d:%02d:%s", tenths / 36_000, tenths / 600 % 60, rest);
    }

    /** Wipes the line. */
    @Override
    public void close() {
        if (shown) {
            terminal.print("\r\033[K");
            terminal.flush();
        }
    }
}
