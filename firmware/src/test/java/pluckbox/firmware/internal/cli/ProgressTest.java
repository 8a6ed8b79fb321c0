package pluckbox.firmware.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import pluckbox.firmware.internal.report.ProgressLine;

class ProgressTest {
    private static String shown(boolean terminal, long nanosPerCall) {
        StringWriter text = new StringWriter();
        AtomicLong now = new AtomicLong();
        try (Progress progress = new Progress(
                new ProgressLine(new PrintWriter(text), terminal, () -> now.addAndGet(nanosPerCall)), 7_200)) {
            progress.show(90);
        }
        return text.toString();
    }

    @Test
    void showsOnlyForALongRenderOnATerminal() {
        assertEquals("\rrendering 1%, 1:30.0 of 2:00:00.0\033[K\r\033[K", shown(true, 1_000_000_000));
        assertEquals("", shown(true, 1_000));
        assertEquals("", shown(false, 1_000_000_000));
    }
}
