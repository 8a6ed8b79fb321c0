package pluckbox.firmware.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import pluckbox.firmware.internal.cli.Main;

/** A command run in this JVM. */
public record Run(int exitCode, String out, String err) {
    public static Run of(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
        int code = Main.execute(args, new PrintWriter(out, true), new PrintWriter(err, true));
        return new Run(code, out.toString(), err.toString());
    }

    public static Run ok(Object... words) {
        Run run = of(words);
        assertEquals(0, run.exitCode, run.err);
        return run;
    }

    public void assertRefused(String cause) {
        assertEquals(2, exitCode, err);
        assertEquals(1, err.lines().count(), err);
        assertTrue(err.contains(cause), err);
    }
}
