package pluckbox.firmware.internal.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import pluckbox.config.Presets;
import pluckbox.config.internal.sound.PresetFile;

/** {@code pluckbox presets}. */
@Command(name = "presets", description = "List the factory presets.")
final class PresetsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        for (String name : Presets.names()) {
            String description = PresetFile.load(name, Path.of("")).description();
            spec.commandLine().getOut().printf("%-15s %s%n", name, description);
        }
    }
}
