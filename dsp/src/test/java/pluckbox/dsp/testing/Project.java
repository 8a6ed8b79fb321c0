package pluckbox.dsp.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Files outside the module under test. */
public final class Project {
    public static final Path ROOT =
            Path.of(System.getProperty("pluckbox.root", "..")).toAbsolutePath().normalize();

    private Project() {}

    /** Public test data that is kept beside the checkout; the test is skipped without it. */
    public static Path data(String name) {
        Path path = ROOT.resolveSibling("shared").resolve("data").resolve(name);
        assumeTrue(Files.exists(path), "the shared data is not beside the checkout");
        return path;
    }

    public static List<Path> dataFiles(String folder, String extension) throws IOException {
        try (Stream<Path> files = Files.list(data(folder))) {
            List<Path> found = files.filter(file -> file.toString().endsWith(extension))
                    .sorted()
                    .toList();
            assertFalse(found.isEmpty());
            return found;
        }
    }
}
