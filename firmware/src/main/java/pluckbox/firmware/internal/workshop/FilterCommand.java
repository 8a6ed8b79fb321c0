package pluckbox.firmware.internal.workshop;

import picocli.CommandLine.Command;

/** {@code pluckbox filter}. */
@Command(
        name = "filter",
        description = "Make a pickup, cabinet or tone stage for a preset.",
        subcommands = {FilterFitCommand.class, FilterDigitizeCommand.class, FilterModalCommand.class})
public final class FilterCommand {}
