package pluckbox.firmware.internal.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code pluckbox} command. */
@Command(
        name = "pluckbox",
        description = "A plucked-string synthesizer.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpWidth = 100,
        subcommands = {
            DemoCommand.class,
            RenderCommand.class,
            RunCommand.class,
            CtlCommand.class,
            ParamsCommand.class,
            PresetsCommand.class
        })
public final class Main {
    @Option(
            names = "--verbose",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show the stack trace of an error.")
    private boolean verbose;

    private Main() {}

    public static void main(String[] args) {
        StopSignal.exit(execute(
                args,
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
    }

    /** Runs a command, and returns its exit code: 0, 2 for bad input, or 1 for anything else. */
    public static int execute(String[] args, PrintWriter out, PrintWriter err) {
        Main main = new Main();
        return new CommandLine(main)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, words) -> ErrorLine.ofUsage(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> ErrorLine.ofFailure(e, main.verbose, err))
                .execute(args);
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"pluckbox " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
