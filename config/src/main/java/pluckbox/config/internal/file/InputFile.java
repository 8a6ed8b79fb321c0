package pluckbox.config.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import pluckbox.config.BadInputException;

/** Reads a whole file, up to a limit. */
public final class InputFile {
    private InputFile() {}

    public static byte[] read(Path path, int maxBytes) {
        try {
            if (Files.isDirectory(path)) {
                throw new BadInputException(path + ": this is a folder; give a file");
            }
            if (Files.size(path) <= maxBytes) {
                try (InputStream in = Files.newInputStream(path)) {
                    byte[] bytes = readAll(in, (int) Files.size(path), maxBytes + 1);
                    if (bytes.length <= maxBytes) {
                        return bytes;
                    }
                }
            }
        } catch (IOException e) {
            throw new BadInputException(path + ": " + cause(e), e);
        }
        throw new BadInputException(path + ": it is larger than the limit of " + (maxBytes >> 20)
                + " MiB for this kind of file; check that it is the right one");
    }

    /** Reads straight into an array of the expected size, so that a large file is not held twice. A pipe's size is 0. */
    private static byte[] readAll(InputStream in, int expected, int limit) throws IOException {
        byte[] bytes = new byte[Math.min(expected, limit)];
        int length = 0;
        for (int count = 1; count > 0 && length < bytes.length; length += count) {
            count = in.readNBytes(bytes, length, Math.min(bytes.length - length, 1 << 16));
        }
        byte[] rest = in.readNBytes(limit - length);
        if (length == bytes.length && rest.length == 0) {
            return bytes;
        }
        byte[] all = Arrays.copyOf(bytes, length + rest.length);
        System.arraycopy(rest, 0, all, length, rest.length);
        return all;
    }

    /** The first bytes of a plain file; none for anything else, since reading a pipe would consume it. */
    public static byte[] head(Path path, int count) {
        if (!Files.isRegularFile(path)) {
            return new byte[0];
        }
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw new BadInputException(path + ": " + cause(e), e);
        }
    }

    /** The cause of a failed file operation in plain words, without the path. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file or folder; check the path";
        }
        if (e instanceof AccessDeniedException) {
            return "permission is denied; check its owner and mode";
        }
        return String.valueOf(e instanceof FileSystemException failure ? failure.getReason() : e.getMessage());
    }

    /** Resolves a path that the user typed; a leading {@code ~/} is the home folder. */
    public static Path resolve(Path folder, String text) {
        try {
            return text.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), text.substring(2))
                    : folder.resolve(text);
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + text + "' is not a path: " + e.getReason(), e);
        }
    }

    /** The folder against which relative paths in the file are resolved. */
    public static Path folderOf(Path file) {
        Path parent = file.getParent();
        return parent == null ? Path.of("") : parent;
    }
}
