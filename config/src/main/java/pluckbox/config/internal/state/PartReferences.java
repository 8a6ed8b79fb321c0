package pluckbox.config.internal.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.TextDecoder;
import pluckbox.config.internal.text.TomlSection;

/** Finds the bodies and tones that a preset file names. It scans the text, which is far quicker than parsing it. */
public final class PartReferences {
    /** The name of a file in the folder of parts. */
    static final Pattern STORED = Pattern.compile("[0-9a-f]{16}\\.(?:body|toml)");

    private static final Pattern SETTING =
            Pattern.compile("(?im)^\\s*(?:base|body|morph|tone)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)')");

    private PartReferences() {}

    /** The stored parts that are mentioned anywhere in a file. It errs towards too many, and takes a damaged file too. */
    static Set<String> storedIn(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > TomlSection.MAX_BYTES) {
            return Set.of();
        }
        // Without its zero bytes, UTF-16 reads as ASCII.
        String text = Files.readString(file, StandardCharsets.ISO_8859_1).replace("\0", "");
        return STORED.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    /** What a preset gives as its base, bodies and tone: factory names and paths. */
    static List<String> namedIn(Path preset) {
        requireRegular(preset);
        Matcher settings =
                SETTING.matcher(TextDecoder.decode(InputFile.read(preset, TomlSection.MAX_BYTES), preset.toString()));
        return settings.results()
                .map(setting -> setting.group(setting.group(1) == null ? 2 : 1))
                .toList();
    }

    /**
     * Refuses a preset that is, or that names, a pipe or device, since reading one may never end.
     *
     * @throws BadInputException if it does, or cannot be read
     */
    public static void requireRegularFiles(Path preset) {
        for (String reference : namedIn(preset)) {
            requireRegular(InputFile.resolve(InputFile.folderOf(preset), reference));
        }
    }

    private static void requireRegular(Path path) {
        if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a pipe or device; give a plain file");
        }
    }
}
