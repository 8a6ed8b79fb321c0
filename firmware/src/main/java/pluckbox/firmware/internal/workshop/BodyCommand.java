package pluckbox.firmware.internal.workshop;

import picocli.CommandLine.Command;

/** {@code pluckbox body}. */
@Command(
        name = "body",
        description = "Make a body from a tap on an instrument, and look into one.",
        subcommands = {BodyBuildCommand.class, BodyInfoCommand.class, BodyRenderCommand.class})
public final class BodyCommand {}
