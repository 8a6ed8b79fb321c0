package pluckbox.firmware.internal.cli;

import picocli.CommandLine;
import pluckbox.firmware.internal.service.Supervisor;

/** The run command's reading of its options and configuration, for a daemon inside a test's own JVM. */
public final class RunCommandSource {
    private RunCommandSource() {}

    public static Supervisor.Source of(String... options) {
        return CommandLine.populateCommand(new RunCommand(), options);
    }
}
