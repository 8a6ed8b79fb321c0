package pluckbox.hal.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.hal.MidiInput;
import pluckbox.hal.internal.UnusableInputException;

class PathMidiInputTest {
    @TempDir
    Path folder;

    @Test
    @Timeout(20)
    void aPipeOpensWithNoWriterAndOutlivesItsWriters() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        try (MidiInput input = PathMidiInput.open(pipe)) {
            byte[] buffer = new byte[8];
            for (int length = 1; length <= 3; length++) {
                Files.write(pipe, new byte[length]);
                assertEquals(length, input.read(buffer));
            }
        }
    }

    @Test
    void aFileEndsButADeviceIsLostAndAFolderIsRefused() throws IOException {
        try (MidiInput file = PathMidiInput.open(Files.createFile(folder.resolve("empty")));
                MidiInput device = PathMidiInput.open(Path.of("/dev/null"))) {
            assertEquals(-1, file.read(new byte[8]));
            assertThrows(IOException.class, () -> device.read(new byte[8]));
        }
        assertThrows(UnusableInputException.class, () -> PathMidiInput.open(folder));
    }
}
