package pluckbox.config;

import java.nio.file.Path;
import java.util.List;
import pluckbox.config.internal.factory.Factory;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.dsp.Patch;

/** Finds and reads presets. */
public final class Presets {
    private Presets() {}

    /** The names of the factory presets. */
    public static List<String> names() {
        return Factory.PRESETS.names();
    }

    /**
     * Reads a factory preset by its name, in any letter case, or a preset file. An argument that contains a slash or
     * ends in {@code .toml} is taken as a file.
     *
     * @throws BadInputException if the preset does not exist or is invalid
     */
    public static Patch load(String nameOrFile) {
        return PresetFile.load(nameOrFile, Path.of("")).patch();
    }
}
