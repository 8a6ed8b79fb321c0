package pluckbox.config.internal.state;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.internal.text.Names;

class ProgramNumbersTest {
    private static final List<String> SHIPPED = List.of("nylon", "plain");

    private static Map<String, String> saved(String... names) {
        return Stream.of(names).collect(Collectors.toMap(Names::normal, name -> name + ".toml"));
    }

    @Test
    void newFactoryPresetsFollowAllThatAnOlderFolderHolds() {
        ProgramNumbers numbers = ProgramNumbers.fromOrder(List.of("zed", "gone", "nylon", "Electric", "abe"))
                .arranged(SHIPPED, saved("abe", "Electric", "nylon", "zed", "copied"), List.of("archtop", "electric"));
        assertEquals(List.of("nylon", "plain", "zed", "Electric", "abe", "copied", "archtop"), numbers.names());
    }

    @Test
    void aLaterFactoryPresetMovesNothing() {
        ProgramNumbers numbers = ProgramNumbers.fromOrder(List.of())
                .arranged(SHIPPED, saved(), List.of("upright"))
                .arranged(SHIPPED, saved("lead"), List.of("upright"))
                .arranged(SHIPPED, saved("lead"), List.of("archtop", "upright"));
        assertEquals(List.of("nylon", "plain", "upright", "lead", "archtop"), numbers.names());
    }

    @Test
    void aChangedListComesFirstAndTheSavedPresetsKeepTheirOrder() {
        Map<String, String> saved = saved("zed", "abe", "plain");
        ProgramNumbers numbers = ProgramNumbers.fromOrder(List.of("zed", "abe"))
                .arranged(SHIPPED, saved, List.of("upright"))
                .arranged(List.of("harp", "harp"), saved, List.of());
        assertEquals(List.of("harp", "harp", "zed", "abe", "plain"), numbers.names());
    }

    @ParameterizedTest
    @ValueSource(strings = {"old", "new"})
    void aRenameThatWasCutShortKeepsTheNumber(String onDisk, @TempDir Path folder) throws IOException {
        StateFolder state = new StateFolder(folder, problem -> assertEquals("", problem));
        state.writeNumbers(ProgramNumbers.fromOrder(List.of("old", "\"z\" \u00e9"))
                .arranged(SHIPPED, saved("old", "\"z\" \u00e9"), List.of())
                .renaming(2, "new"));
        assertEquals(
                List.of("nylon", "plain", onDisk, "\"z\" \u00e9"),
                state.readNumbers()
                        .orElseThrow()
                        .arranged(SHIPPED, saved(onDisk, "\"z\" \u00e9"), List.of())
                        .names());
    }
}
