package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.hal.internal.decode.SoundDecoder;
import pluckbox.hal.internal.decode.TemporaryFileException;
import pluckbox.hal.internal.soundfile.AudioFile;

/** Finds and opens the sound files that the user named. */
public final class SoundFiles {
    private static final int MAX_FILES = 2_000;

    private SoundFiles() {}

    /** Replaces each folder by the sound files in it, in order of name. Hidden files and subfolders are left out. */
    static List<Path> expand(List<Path> paths) {
        List<Path> files = paths.stream()
                .flatMap(path -> Files.isDirectory(path) ? list(path).stream() : Stream.of(path))
                .distinct()
                .toList();
        if (files.size() > MAX_FILES) {
            throw new BadInputException("there are more than the limit of " + MAX_FILES + " sound files; give fewer");
        }
        return files;
    }

    /** A file, or the only sound in a folder. */
    public static Path single(Path path) {
        List<Path> files = expand(List.of(path));
        if (files.size() > 1) {
            throw new BadInputException(path + ": this folder holds " + files.size()
                    + " sounds, and only one can be used; name it, such as " + files.get(0));
        }
        return files.get(0);
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> sounds = entries.filter(
                            path -> !String.valueOf(path.getFileName()).startsWith("."))
                    .filter(path -> Files.isRegularFile(path) && SoundDecoder.isSound(path))
                    .limit(MAX_FILES + 1)
                    .sorted()
                    .toList();
            if (sounds.isEmpty()) {
                throw new BadInputException(folder + ": this folder holds no sound files; give the one that does");
            }
            return sounds;
        } catch (IOException e) {
            throw new BadInputException(folder + ": " + InputFile.cause(e), e);
        }
    }

    /** Opens a sound file of any format. A full disk is thrown as an {@link UncheckedIOException}. */
    public static AudioFile open(Path path) {
        try {
            return SoundDecoder.open(path);
        } catch (TemporaryFileException e) {
            throw new UncheckedIOException(e);
        } catch (IOException e) {
            throw new BadInputException(path + ": " + InputFile.cause(e), e);
        }
    }
}
