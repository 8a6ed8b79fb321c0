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
     * Reads a factory preset, in any letter case, or a preset file. What holds a slash or ends in {@code .toml} is a
     * file.
     *
     * @throws BadInputException if there is none such, or it cannot be used
     */
    public static Patch load(String nameOrFile) {
        return PresetFile.load(nameOrFile, Path.of("")).patch();
    }
}
