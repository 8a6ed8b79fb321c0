package pluckbox.config.internal.sound;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import pluckbox.config.internal.factory.Factory;
import pluckbox.config.internal.text.Names;

/**
 * What factory names mean in a preset of version 1. Such a file was written for the first release's bodies and presets,
 * so it gets those, and keeps its sound although they have been rebuilt since.
 */
public final class FirstRelease {
    public static final int VERSION = 1;

    /** A rebuilt body's first form has this after its name. */
    public static final String BODY_SUFFIX = "-v1";

    /** Their first forms are in the folder v1. */
    private static final Set<String> REBUILT_PRESETS =
            Set.of("banjo", "harp", "mandolin", "nylon", "phased", "steel", "twelve-string");

    /** Only the bodies and the bases that they name have changed. */
    private static final Set<String> KEPT_PRESETS = Set.of(
            "acoustic", "bass", "cable", "fingerpick", "glass", "phaser", "plain", "strum", "sympathetic", "vowel");

    private static final Set<String> KEPT_BODIES = Set.of("bass", "cable", "classical", "glass", "vowel");

    private FirstRelease() {}

    static boolean hadPreset(String name) {
        return REBUILT_PRESETS.contains(name) || KEPT_PRESETS.contains(name);
    }

    static byte[] preset(String name) {
        return Factory.PRESETS.bytes(REBUILT_PRESETS.contains(name) ? "v1/" + name : name);
    }

    /** Today's name for the body that was meant. A name that the first release lacked meant a file, if there is one. */
    static String body(String nameOrFile, Path folder) {
        String name = Names.normal(nameOrFile);
        if (Factory.BODIES.names().contains(name + BODY_SUFFIX)) {
            return name + BODY_SUFFIX;
        }
        boolean isNew = Factory.BODIES.names().contains(name) && !KEPT_BODIES.contains(name);
        return isNew && Files.isRegularFile(folder.resolve(nameOrFile)) ? "./" + nameOrFile : nameOrFile;
    }
}
