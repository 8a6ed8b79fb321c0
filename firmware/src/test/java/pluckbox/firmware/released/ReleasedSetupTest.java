package pluckbox.firmware.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Media;

/** The daemon starts from a release's configuration, boards and state folder with nothing lost. */
class ReleasedSetupTest {
    private static final String RELEASES = "pluckbox.firmware.released.Release#all";
    private static final String TOKEN = "?token=not-a-real-secret";

    @TempDir
    Path scratch;

    private final Map<String, String> facts = new LinkedHashMap<>();

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theStateComesBackWhole(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        Path keys = DaemonProcess.pipe(stored.resolve("keys"));
        // The second start reads what the first one wrote over the released files.
        for (String start : List.of("first start", "second start")) {
            try (DaemonProcess daemon = onStoredState(stored, "version = 1\nmidi.watch = \"\"\n")) {
                facts.putAll(daemon.status().values(start, "\\.(preset|learned.*)"));
                addValues(start, daemon);
                List<String> lines = daemon.ask("presets").lines().toList();
                lines.forEach(line -> facts.put(start + " program " + line.split(" ", 2)[0], line));
                if (start.equals("first start")) {
                    daemon.ask("set bypass 0");
                    daemon.ask("set bypass 1");
                } else {
                    playSavedPresets(daemon, keys, lines);
                }
                daemon.stop();
            }
        }
        try (Stream<Path> files = Files.walk(stored.resolve("state"))) {
            assertEquals(
                    List.of(),
                    files.filter(file -> file.toString().contains(".damaged")).toList());
        }
        release.hold("state", facts);
        SoundFacts sounds = new SoundFacts(release, scratch);
        sounds.preset("last sound", stored.resolve("state/presets/last.toml"));
        sounds.preset("last saved preset", stored.resolve("state/presets/newest.toml"));
        sounds.hold("state-sounds");
    }

    private DaemonProcess onStoredState(Path stored, String configuration, String... more) throws Exception {
        Files.writeString(stored.resolve("own.toml"), configuration);
        String options = "--config own.toml --state state --audio null --kernel scalar --socket s --midi keys";
        return new DaemonProcess(
                stored,
                stored.resolve("s"),
                Stream.concat(Stream.of(options.split(" ", -1)), Stream.of(more))
                        .toArray());
    }

    private void playSavedPresets(DaemonProcess daemon, Path keys, List<String> programs) throws Exception {
        daemon.ask("save last");
        daemon.ask("set bypass 0");
        daemon.send(keys, "b0 46 20 b0 15 7f");
        for (String key : List.of("decay", "phaser.stages", "decay_slope")) {
            facts.put("learned controllers set " + key, daemon.ask("get " + key));
        }
        for (int number = 0; number < programs.size(); number++) {
            String name = programs.get(number).split(" ", 2)[1];
            if (List.of("Zither", "attic", "mandolin", "M\u00fchle").contains(name)) {
                daemon.send(keys, "c0 %02x".formatted(number));
                facts.put("program change " + number, daemon.status().get(".preset"));
                addValues("saved " + name, daemon);
            }
        }
        daemon.ask("save newest");
    }

    private void addValues(String prefix, DaemonProcess daemon) throws Exception {
        for (Parameter parameter : Parameter.values()) {
            facts.put(prefix + " " + parameter.key(), daemon.ask("get " + parameter.key()));
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theLastBoardStandsInForABrokenConfiguration(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        DaemonProcess.pipe(stored.resolve("keys"));
        // Simulated, so that a test on a Pi drives no real pin.
        Path board = stored.resolve("state/last-board.toml");
        Files.writeString(board, "simulated = true\n" + Files.readString(board));
        int port = DaemonProcess.freePort();
        try (DaemonProcess daemon = onStoredState(stored, "version = 1\nbroken", "--service", "--web", "" + port)) {
            facts.put("board", daemon.status().get(".board"));
            addLayout("last board", port);
        }
        release.hold("last-board", facts);
    }

    private void addLayout(String prefix, int port) throws Exception {
        FlatJson layout =
                new FlatJson(DaemonProcess.http(port, "/layout" + TOKEN, "").get(2));
        facts.putAll(layout.values(prefix, "\\.(pots|encoders|switches|leds).*"));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyKeyOfAConfigurationAndABoardActs(Release release) throws Exception {
        Path folder = release.copyTo(scratch).resolve("configuration");
        Path keys = DaemonProcess.pipe(folder.resolve("keys"));
        DaemonProcess.pipe(folder.resolve("devices/midiC7D0"));
        int port = DaemonProcess.freePort();
        Path config = folder.resolve("every-key.toml");
        Files.writeString(config, Files.readString(config).replace(":8123", ":" + port));
        try (DaemonProcess daemon =
                new DaemonProcess(folder, folder.resolve("own.sock"), "--config", "every-key.toml")) {
            daemon.await("both ports", () -> daemon.status().get(".midi").equals("2"));
            FlatJson status = daemon.status();
            facts.putAll(status.values("status", "\\.(preset|rate|block|max_voices|kernel|input|board)"));
            assertTrue(Long.parseLong(status.get(".engine_bytes")) <= 200 * 1_024, "the memory budget is lost");
            facts.put("tuning", daemon.ask("get tuning"));
            facts.put("programs", daemon.ask("presets"));
            facts.put(
                    "without the token", DaemonProcess.http(port, "/state", "").get(0));
            // Channel 1 is not among the configured ones, and channel 2 is.
            daemon.send(keys, "b1 17 7f b0 17 00 91 3f 64");
            facts.put("release after two channels", daemon.ask("get release"));
            long blocks = Long.parseLong(daemon.status().get(".blocks"));
            daemon.await("half a second", () -> Long.parseLong(daemon.status().get(".blocks")) > blocks + 250);
            addLayout("board", port);
            workTheBoard(daemon);
            daemon.ask("save mine");
            daemon.stop();
        }
        assertTrue(Files.exists(folder.resolve("kept/presets/mine.toml")), "the state folder is lost");
        // Key 63 is a fifth above the mapping's 250 Hz, and the reference pitch moves it along.
        assertEquals(0, Yardstick.cents(Media.left(folder.resolve("played.wav")), 44_100, 375 * 432 / 440.0), 3);
        release.hold("configuration", facts, ReleasedSetupTest::fault);
    }

    /** A pot is read through a noisy converter, and 1% of its travel is over 6% of a decay. */
    private static Optional<String> fault(String key, String released, String today) {
        return key.startsWith("pot ")
                ? Release.unlessWithin(0.02 + 0.15 * Double.parseDouble(released), released, today)
                : Release.unlessSame(key, released, today);
    }

    private void workTheBoard(DaemonProcess daemon) throws Exception {
        for (String step : List.of(
                "knob length 0.2: decay",
                "knob length 0.7: decay",
                "knob foot 0.9: palm",
                "knob foot 0.4: palm",
                "knob colour 0.1: brightness",
                "turn dial 2: harmonic",
                "hold shift, knob length 0.4: release",
                "turn dial 3: chord.root",
                "press stomp: strum.latch",
                "release shift, press stomp long: bypass",
                // With pickup the pot has yet to meet the new value; with the board's jump it takes over at once.
                "set brightness 0.9, knob colour 0.3: brightness",
                "set decay 25, knob length 0.5: decay")) {
            String[] requestsAndKey = step.split(": ", 2);
            for (String request : requestsAndKey[0].split(", ", -1)) {
                daemon.ask(request);
            }
            facts.put((step.contains("knob") ? "pot " : "") + step, daemon.ask("get " + requestsAndKey[1]));
        }
    }
}
