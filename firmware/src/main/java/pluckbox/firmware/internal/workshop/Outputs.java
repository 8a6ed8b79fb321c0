package pluckbox.firmware.internal.workshop;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.file.OutputFile;

/** The output files of one command, which are committed together. Their paths are checked before the work starts. */
final class Outputs implements Closeable {
    private final Map<Path, OutputFile> files = new LinkedHashMap<>();
    private final Path[] inputs;

    Outputs(Path... inputs) {
        this.inputs = inputs;
    }

    /** Checks a path and creates its temporary file. A null path is an output that was not requested. */
    void reserve(@Nullable Path path) {
        if (path == null) {
            return;
        }
        if (files.containsKey(key(path))) {
            throw new BadInputException(path + " is named for two outputs; give each its own file");
        }
        files.put(key(path), new OutputFile(path, inputs).removedOnSignal());
    }

    Path aside(Path path) {
        return Objects.requireNonNull(files.get(key(path))).aside();
    }

    void write(@Nullable Path path, Supplier<byte[]> content) throws IOException {
        if (path != null) {
            byte[] bytes = content.get();
            try {
                Files.write(aside(path), bytes);
            } catch (IOException e) {
                throw failure(path, e);
            }
        }
    }

    void writeText(@Nullable Path path, Supplier<String> content) throws IOException {
        write(path, () -> content.get().getBytes(StandardCharsets.UTF_8));
    }

    void commit() throws IOException {
        for (Map.Entry<Path, OutputFile> file : files.entrySet()) {
            try {
                file.getValue().commit();
            } catch (IOException e) {
                throw failure(file.getKey(), e);
            }
        }
    }

    private static IOException failure(Path path, IOException cause) {
        return new IOException(path + " could not be written: " + InputFile.cause(cause), cause);
    }

    private static Path key(Path path) {
        return path.toAbsolutePath().normalize();
    }

    @Override
    public void close() throws IOException {
        for (OutputFile file : files.values()) {
            file.close();
        }
    }
}
