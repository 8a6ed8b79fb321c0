package pluckbox.config.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import pluckbox.config.BadInputException;

/** Writes a file atomically: to a temporary file in the same folder, which is synced and then renamed. */
public final class OutputFile implements Closeable {
    private static final Path NULL_DEVICE = Path.of("/dev/null");

    private static final String TEMPORARY_PREFIX = ".pluckbox-";
    private static final String TEMPORARY_SUFFIX = ".part";

    private final Path target;
    private final Path aside;

    /**
     * Creates the temporary file.
     *
     * @param inputs files that the command reads, and so must not replace
     * @throws BadInputException if nothing can be written there
     */
    public OutputFile(Path path, Path... inputs) {
        try {
            target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            if (target.equals(NULL_DEVICE)) {
                aside = target;
                return;
            }
            if (Files.exists(target)) {
                requireReplaceable(path, inputs);
            }
            String unique = Long.toUnsignedString(new SplittableRandom().nextLong(), 36);
            aside = Files.createFile(target.resolveSibling(TEMPORARY_PREFIX + unique + TEMPORARY_SUFFIX));
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be written: " + InputFile.cause(e), e);
        }
    }

    private static void requireReplaceable(Path path, Path... inputs) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path + " is a folder, pipe or device; give the name of a file to write");
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, path)) {
                throw new BadInputException(path + " is also an input; give another name for the output");
            }
        }
    }

    /** Replaces a file in one step. */
    public static void write(Path path, byte[] bytes) throws IOException {
        try (OutputFile file = new OutputFile(path)) {
            Files.write(file.aside, bytes);
            file.commit();
        }
    }

    /** Whether the path names a temporary file of this class. */
    public static boolean isAside(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.startsWith(TEMPORARY_PREFIX) && name.endsWith(TEMPORARY_SUFFIX);
    }

    /** The temporary file, to which the caller writes. */
    public Path aside() {
        return aside;
    }

    /** Arranges for the temporary file to be deleted if a signal ends the program before the commit. */
    public OutputFile removedOnSignal() {
        if (!aside.equals(target)) {
            aside.toFile().deleteOnExit();
        }
        return this;
    }

    /** Syncs the file, renames it, and syncs the folder. The permissions of a replaced file are kept. */
    public void commit() throws IOException {
        if (aside.equals(target)) {
            return;
        }
        sync(aside);
        if (Files.exists(target)) {
            Files.setPosixFilePermissions(aside, Files.getPosixFilePermissions(target));
        }
        Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
        sync(InputFile.folderOf(target));
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    /** Deletes the temporary file unless it was committed. */
    @Override
    public void close() throws IOException {
        if (!aside.equals(target)) {
            Files.deleteIfExists(aside);
        }
    }
}
