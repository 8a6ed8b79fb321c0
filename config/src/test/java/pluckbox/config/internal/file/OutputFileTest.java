package pluckbox.config.internal.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.BadInputException;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void theOldFileStaysUntilTheCommitAndNothingIsLeftAside() throws IOException {
        Path path = Files.writeString(folder.resolve("out"), "old");
        try (OutputFile file = new OutputFile(path)) {
            Files.writeString(file.aside(), "abandoned");
        }
        assertEquals("old", Files.readString(path));
        Path link = Files.createSymbolicLink(folder.resolve("link"), path);
        try (OutputFile file = new OutputFile(link)) {
            Files.writeString(file.aside(), "new");
            file.commit();
        }
        assertEquals("new", Files.readString(path));
        assertEquals(Set.of("out", "link"), Set.of(folder.toFile().list()));
    }

    @Test
    void refusesAFolderAMissingFolderAndAnInput() throws IOException {
        Path input = Files.createFile(folder.resolve("in"));
        assertThrows(BadInputException.class, () -> new OutputFile(folder));
        assertThrows(BadInputException.class, () -> new OutputFile(folder.resolve("no/out")));
        assertThrows(BadInputException.class, () -> new OutputFile(folder.resolve("./in"), input));
    }
}
