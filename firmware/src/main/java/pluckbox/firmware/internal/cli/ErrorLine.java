package pluckbox.firmware.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.Names;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.hal.internal.UnusableInputException;

/** Turns whatever went wrong into one line and an exit code. */
final class ErrorLine {
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    private static final int MAX_CHARACTERS = 1_000;

    private ErrorLine() {}

    static int ofUsage(ParameterException e, PrintWriter err) {
        CommandSpec command = e.getCommandLine().getCommandSpec();
        String message = e.getMessage() + "; see '" + command.qualifiedName() + " --help'";
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                message = Names.unknown(
                        "option",
                        word.replaceFirst("=.*", ""),
                        command.optionsMap().keySet());
            } else if (!command.subcommands().isEmpty()) {
                message = Names.unknown("command", word, command.subcommands().keySet());
            }
        }
        print(message, err);
        return BAD_INPUT;
    }

    static int ofFailure(Exception thrown, boolean verbose, PrintWriter err) {
        Exception e = thrown instanceof UncheckedIOException unchecked
                ? Objects.requireNonNull(unchecked.getCause())
                : thrown;
        boolean badInput = e instanceof BadInputException || e instanceof UnusableInputException;
        if (e instanceof FileSystemException failure) {
            print(failure.getFile() + ": " + InputFile.cause(failure), err);
        } else if (badInput || e instanceof IOException) {
            print(String.valueOf(e.getMessage()), err);
        } else {
            print("a fault in Pluckbox itself: " + e + "; please report it, with --verbose", err);
        }
        if (verbose) {
            e.printStackTrace(err);
        }
        return badInput && !isFullDisk(e) ? BAD_INPUT : FAILURE;
    }

    /** A file that cannot be created is as a rule the user's mistake, but not if the disk is full. */
    private static boolean isFullDisk(Exception e) {
        return e.getCause() instanceof FileSystemException failure
                && String.valueOf(failure.getReason()).matches("No space left.*|.*uota exceeded");
    }

    static int ofOutOfMemory(PrintWriter err) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        print(
                "out of memory, with a heap of " + megabytes
                        + " MB; give it less to do, or more heap, as with PLUCKBOX_JAVA_OPTS=-Xmx512m",
                err);
        return FAILURE;
    }

    static void print(String message, PrintWriter err) {
        String line = Faults.oneLine(message);
        if (line.length() > MAX_CHARACTERS) {
            line = line.substring(0, MAX_CHARACTERS / 2) + " ... " + line.substring(line.length() - MAX_CHARACTERS / 2);
        }
        err.println("pluckbox: " + line);
    }
}
