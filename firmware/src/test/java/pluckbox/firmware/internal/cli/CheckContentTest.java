package pluckbox.firmware.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.dsp.testing.Takes;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

class CheckContentTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "preset.mid|version = 1~base = 'steel'|a good preset",
                "scale.txt|! a.scl~Fifths~ 2~ 701.96~ 2/1|: good",
                "map.txt|! map~0~0~127~60~69~440.0~12|: good",
                "gains.dat|Hz,Gain (V/V)~100,1~200,0.5|linear amplitude"
            })
    void textIsKnownByItsContent(String name, String text, String verdict) throws IOException {
        String out = Run.ok("check", Files.writeString(folder.resolve(name), text.replace('~', '\n')))
                .out();
        assertTrue(out.contains(verdict), out);
    }

    @Test
    void soAreMidiSoundAndBodies() throws Exception {
        Path song = Media.midi(folder.resolve("song.kar"), new int[] {0, 0x90, 60, 90}, new int[] {100, 0x80, 60, 0});
        Path body = Files.write(folder.resolve("body.bin"), BodyFile.encode(BodyFile.load("nylon", folder)));
        Path sound = new Takes(8_000, 1).write(folder.resolve("sound.toml"));
        assertEquals(
                3,
                Run.ok("check", song, body, sound)
                        .out()
                        .lines()
                        .filter(line -> line.contains(": good"))
                        .count());
        byte[] bytes = Files.readAllBytes(song);
        bytes[11]++;
        Run render = Run.ok("render", Files.write(song, bytes), "-o", folder.resolve("x.wav"), "--tail", 0);
        assertTrue(render.err().contains("warning") && render.out().contains("1 note"), render.toString());
    }
}
