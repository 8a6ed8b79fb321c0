package pluckbox.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.Presets;
import pluckbox.config.internal.file.OutputFile;
import pluckbox.config.internal.sound.ToneFile;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Section;
import pluckbox.firmware.internal.ctl.ControlClient;
import pluckbox.firmware.internal.ctl.Reply;
import pluckbox.firmware.testing.Launched;

/** Kills the whole daemon while it saves and reloads. {@code -Dpluckbox.kills=200} gives the full run. */
@Timeout(3_600)
class KilledSaveIT {
    private static final int KILLS = Integer.getInteger("pluckbox.kills", 5);
    private static final int PRESETS = 6;

    @TempDir
    Path folder;

    /** For each preset, the numbers of its last acknowledged save and of the last one begun. */
    private final Map<String, Integer> acknowledged = new TreeMap<>();

    private final Map<String, Integer> begun = new TreeMap<>();
    private final Map<String, String> programNumbers = new TreeMap<>();
    private final AtomicInteger saves = new AtomicInteger();
    private final AtomicInteger reloads = new AtomicInteger();
    private int number;

    @Test
    void noAcknowledgedSaveIsLost() throws Exception {
        Random random = new Random(1);
        int cutShort = 0;
        configure(8);
        for (int kill = 0; kill < KILLS; kill++) {
            List<CompletableFuture<Void>> clients;
            try (Launched daemon = start()) {
                checkNumbers(daemon);
                int before = saves.get();
                clients = List.of(untilKilled(this::save), untilKilled(this::reload));
                daemon.await(() -> saves.get() > before + 1 || clients.get(0).isDone());
                Thread.sleep(random.nextInt(250));
            }
            clients.forEach(CompletableFuture::join);
            try (Stream<Path> files = Files.walk(folder)) {
                cutShort += files.anyMatch(OutputFile::isAside) ? 1 : 0;
            }
            checkFiles();
        }
        System.out.println(KILLS + " kills, " + cutShort + " with a file half written; " + saves + " saves and "
                + reloads + " reloads were acknowledged");
    }

    private Launched start() throws Exception {
        String line = "run --config box.toml --audio null --kernel scalar --socket ctl.sock --state state";
        return new Launched(folder, Launched.NO_DEVICE, line.split(" ")).ready();
    }

    private interface Client {
        void run() throws IOException;
    }

    private static CompletableFuture<Void> untilKilled(Client client) {
        Runnable loop = () -> assertThrows(IOException.class, () -> {
            while (true) {
                client.run();
            }
        });
        return CompletableFuture.runAsync(loop, task -> new Thread(task).start());
    }

    private void ask(String... words) throws IOException {
        assertEquals(new Reply(0, ""), ControlClient.ask(folder.resolve("ctl.sock"), List.of(words)));
    }

    /** Save n has a decay and a tone that both tell n. The tone is a stored part, and so races their removal. */
    private void save() throws IOException {
        number++;
        Files.writeString(folder.resolve("tone.toml"), ToneFile.text(tone(number)));
        Path sound = Files.writeString(
                folder.resolve("sound.toml"), "version = 1\ntone = 'tone.toml'\nparameters.decay = " + decay(number));
        ask("preset", sound.toString());
        String name = "p" + (PRESETS - number % PRESETS);
        begun.put(name, number);
        ask("save", name);
        acknowledged.put(name, number);
        saves.incrementAndGet();
    }

    private static double decay(int number) {
        return 1 + number / 4_096.0;
    }

    private static Cascade tone(int number) {
        return new Cascade(48_000, List.of(new Section(0.5 + number / 262_144.0, 0, 0, 0, 0)));
    }

    /** Every fourth builds a new engine. */
    private void reload() throws IOException {
        configure(8 + reloads.get() / 4 % 2);
        ask("reload");
        reloads.incrementAndGet();
    }

    private void configure(int voices) throws IOException {
        Files.writeString(folder.resolve("box.toml"), "version = 1\nengine.voices = " + voices);
    }

    private void checkFiles() {
        new StateFolder(folder.resolve("state"), problem -> assertEquals("", problem)).readLast();
        acknowledged.replaceAll((name, last) -> {
            Patch read = Presets.load(folder + "/state/presets/" + name + ".toml");
            int found = read.get(Parameter.DECAY) == decay(last) ? last : begun.get(name);
            assertEquals(List.of(decay(found), tone(found)), List.of(read.get(Parameter.DECAY), read.tone()), name);
            Path previous = folder.resolve("state/undo/" + name + ".toml");
            assertTrue(
                    !Files.exists(previous) || Presets.load(previous.toString()).get(Parameter.DECAY) <= decay(found));
            return found;
        });
    }

    private void checkNumbers(Launched daemon) {
        daemon.ctl("presets").out().lines().map(line -> line.split(" ")).forEach(entry -> {
            programNumbers.putIfAbsent(entry[1], entry[0]);
            assertEquals(programNumbers.get(entry[1]), entry[0], entry[1]);
        });
        assertTrue(programNumbers.keySet().containsAll(acknowledged.keySet()));
    }
}
