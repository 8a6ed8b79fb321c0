package pluckbox.firmware.internal.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.internal.board.BoardFile;
import pluckbox.firmware.testing.Run;

class BootFilesTest {
    private static final String LINE = "console=serial0,115200 console=tty1 root=/dev/mmcblk0p2 rootwait\n";

    @TempDir
    Path folder;

    private String text(String name) throws IOException {
        return Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1);
    }

    private Run boot(Object... words) {
        return Run.ok(Stream.concat(Stream.of("boot", "--boot-folder", folder), Stream.of(words))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dtparam=audio=on\n[pi4]\narm_boost=1\n",
                "# caf\u00e9\r\ndtparam=audio=on\r\ndtoverlay=iqaudio-dacplus",
                ""
            })
    void showsFirstWritesOnceAndUndoesToTheByte(String config) throws IOException {
        Files.writeString(folder.resolve("config.txt"), config, StandardCharsets.ISO_8859_1);
        Files.writeString(folder.resolve("cmdline.txt"), LINE);
        assertTrue(boot("--board", "desktop").out().contains("+ dtoverlay=midi-uart0-pi5"));
        assertEquals(2, folder.toFile().list().length);
        boot("--board", "stompbox", "--yes");
        assertEquals(LINE, text("cmdline.txt"));
        boot("--board", "desktop", "--yes");
        List<String> live = text("config.txt")
                .lines()
                .filter(line -> line.matches("dt.*(audio|dac|spi).*"))
                .toList();
        assertEquals(List.of("dtparam=audio=off", "dtoverlay=hifiberry-dac"), live);
        assertEquals("console=tty1 root=/dev/mmcblk0p2 rootwait\n", text("cmdline.txt"));
        assertEquals(
                "nothing needs to change\n", boot("--board", "desktop", "--yes").out());
        assertEquals(
                List.of(config, LINE),
                List.of(text("config.txt" + BootFiles.BACKUP), text("cmdline.txt" + BootFiles.BACKUP)));
        boot("--undo", "--yes");
        assertEquals(List.of(config, LINE), List.of(text("config.txt"), text("cmdline.txt")));
    }

    @Test
    void laterEditsOutliveAnUndo() {
        BootFiles set = new BootFiles("a=1", LINE).forBoard(BoardFile.load("desktop", folder));
        BootFiles edited =
                new BootFiles(set.config() + "b=2\n", set.commandLine().replace("rootwait", "rootwait quiet"));
        assertEquals(new BootFiles("a=1\nb=2\n", LINE.replace("rootwait", "rootwait quiet")), edited.undone());
    }
}
