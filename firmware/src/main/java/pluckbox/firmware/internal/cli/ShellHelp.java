package pluckbox.firmware.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A step of the build: writes the man page and the shell's completion from the commands themselves. */
public final class ShellHelp {
    private static final String HEAD = """
        .TH PLUCKBOX 1
        .SH NAME
        pluckbox \\- a plucked\\-string synthesizer
        .SH SYNOPSIS
        .B pluckbox
        .I COMMAND
        .RI [ OPTIONS ]
        .SH COMMANDS
        """;
    private static final String TAIL = """
        .SH EXIT STATUS
        0 on success, 2 for bad input, and 1 for anything else. With \\-\\-verbose an error shows its stack trace.
        .SH FILES
        .TP
        /etc/pluckbox/pluckbox.toml
        The service's configuration, with every range and default.
        .TP
        /var/lib/pluckbox
        The last sound, and saved presets.
        .TP
        /usr/share/pluckbox
        The factory boards and presets, to copy from.
        .TP
        /usr/share/doc/pluckbox
        The manual.
        """;

    private ShellHelp() {}

    /** Takes the folder that stands for /usr/share. */
    public static void main(String[] args) throws IOException {
        CommandLine all = Main.allCommands();
        Files.writeString(
                Files.createDirectories(Path.of(args[0], "bash-completion", "completions"))
                        .resolve("pluckbox"),
                AutoComplete.bash("pluckbox", all));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(
                Files.createDirectories(Path.of(args[0], "man", "man1")).resolve("pluckbox.1.gz")))) {
            out.write((HEAD + sections(all.getCommandSpec()) + TAIL).getBytes(StandardCharsets.UTF_8));
        }
    }

    private static String sections(CommandSpec command) {
        if (!command.subcommands().isEmpty()) {
            return command.subcommands().values().stream()
                    .map(part -> sections(part.getCommandSpec()))
                    .collect(Collectors.joining());
        }
        return ".SS " + command.qualifiedName() + "\n"
                + text(command.usageMessage().description())
                + Stream.concat(
                                command.positionalParameters().stream(),
                                command.options().stream()
                                        .filter(option ->
                                                !option.inherited() && !option.usageHelp() && !option.versionHelp()))
                        .map(argument -> ".TP\n.B " + text(label(argument)) + text(argument.description()))
                        .collect(Collectors.joining());
    }

    private static String label(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                : argument.paramLabel();
    }

    private static String text(String... lines) {
        return Stream.of(lines)
                .map(line -> "\\&" + line.replace("\\", "\\e").replace("-", "\\-") + "\n")
                .collect(Collectors.joining(".br\n"));
    }
}
