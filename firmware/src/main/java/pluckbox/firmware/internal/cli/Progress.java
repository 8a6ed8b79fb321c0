package pluckbox.firmware.internal.cli;

import java.util.Locale;
import java.util.function.Supplier;
import pluckbox.firmware.internal.report.ProgressLine;

/** Shows how far a long render has come. */
final class Progress implements AutoCloseable {
    private final ProgressLine line;
    private final double totalSeconds;
    private final Supplier<String> text = this::text;
    private double doneSeconds;

    Progress(ProgressLine line, double totalSeconds) {
        this.line = line;
        this.totalSeconds = totalSeconds;
    }

    static boolean standardErrorIsTerminal() {
        return ProgressLine.standardErrorIsTerminal();
    }

    void show(double seconds) {
        doneSeconds = Math.min(seconds, totalSeconds);
        line.show(text);
    }

    private String text() {
        int percent = totalSeconds > 0 ? (int) (100 * doneSeconds / totalSeconds) : 100;
        return "rendering " + percent + "%, " + clockTime(doneSeconds) + " of " + clockTime(totalSeconds);
    }

    /** Formats a duration, such as 3:07.5 or 1:03:07.5. */
    static String clockTime(double seconds) {
        long tenths = Math.round(seconds * 10);
        String rest = String.format(Locale.ROOT, "%02d.%d", tenths / 10 % 60, tenths % 10);
        return tenths < 36_000
                ? tenths / 600 + ":" + rest
                : String.format(Locale.ROOT, "%d:%02d:%s", tenths / 36_000, tenths / 600 % 60, rest);
    }

    @Override
    public void close() {
        line.close();
    }
}
