package pluckbox.firmware.internal.tone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.dsp.testing.Takes;

class ToneFitProcessTest {
    @TempDir
    Path folder;

    @Test
    void aLaterStartReadsTheStoredToneUntilTheResponseChanges() throws IOException {
        Optional<Path> cache = Optional.of(folder.resolve("tones"));
        Path cab = new Takes(8_000, 0.05).add(0, new double[] {0.5, 0.2}).write(folder.resolve("cab.wav"));
        byte[] first = new ToneFitProcess(cache).fit(cab, 48_000);
        Path stored = cache.get().toFile().listFiles()[0].toPath();
        assertArrayEquals(first, Files.readAllBytes(stored));
        byte[] marked = ("# stored\n" + Files.readString(stored)).getBytes(StandardCharsets.UTF_8);
        Files.write(stored, marked);
        assertArrayEquals(marked, new ToneFitProcess(cache).fit(cab, 48_000));
        new Takes(8_000, 0.05).add(0, new double[] {0.5, -0.2}).write(cab);
        assertFalse(
                new String(new ToneFitProcess(cache).fit(cab, 48_000), StandardCharsets.UTF_8).startsWith("# stored"));
    }
}
