package pluckbox.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.internal.file.OutputFile;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;

@Timeout(900)
class KilledSaveIT {
    @TempDir
    Path folder;

    @Test
    void twoHundredKillsInTheMidstOfSavingLeaveTheOldOrTheNewWhole() throws Exception {
        Random random = new Random(1);
        int cutShort = 0;
        for (int kill = 0; kill < 200; kill++) {
            Process saver = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-XX:+UseSerialGC",
                            "-XX:-UsePerfData",
                            "-cp",
                            System.getProperty("java.class.path"),
                            SaveLoop.class.getName(),
                            folder.toString(),
                            String.valueOf(kill * 1_000))
                    .redirectErrorStream(true)
                    .start();
            BufferedReader done = saver.inputReader();
            int last = Integer.parseInt(done.readLine());
            LockSupport.parkNanos(random.nextInt(20_000_000));
            saver.toHandle().destroyForcibly();
            last = done.lines().mapToInt(Integer::parseInt).max().orElse(last);
            saver.waitFor();
            try (Stream<Path> files = Files.walk(folder)) {
                cutShort += files.anyMatch(OutputFile::isAside) ? 1 : 0;
            }
            StateFolder state = new StateFolder(folder, org.junit.jupiter.api.Assertions::fail);
            state.sweep();
            for (Patch read : List.of(
                    state.readLast().orElseThrow().patch(),
                    state.readPresets(List.of()).get(0))) {
                Patch whole = SaveLoop.sound(
                        read.get(Parameter.DECAY) == SaveLoop.sound(last).get(Parameter.DECAY) ? last : last + 1);
                assertEquals(
                        List.of(whole.get(Parameter.DECAY), whole.get(Parameter.TEMPO), whole.tone()),
                        List.of(read.get(Parameter.DECAY), read.get(Parameter.TEMPO), read.tone()));
            }
        }
        System.out.println(cutShort + " of 200 kills came while a file was half written");
        assertTrue(cutShort > 0);
    }
}
