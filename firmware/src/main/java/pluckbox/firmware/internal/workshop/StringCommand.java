package pluckbox.firmware.internal.workshop;

import picocli.CommandLine.Command;

/** {@code pluckbox string}. */
@Command(
        name = "string",
        description = "Copy an instrument from recordings of its notes.",
        subcommands = StringFitCommand.class)
public final class StringCommand {}
