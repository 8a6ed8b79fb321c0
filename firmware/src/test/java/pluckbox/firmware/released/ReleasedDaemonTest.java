package pluckbox.firmware.released;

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
import pluckbox.firmware.testing.Run;

/** With the configuration that a release shipped, the daemon answers to all that it answered to then. */
class ReleasedDaemonTest {
    @TempDir
    Path scratch;

    private final Map<String, String> facts = new LinkedHashMap<>();
    private String beforeMine;

    @ParameterizedTest
    @MethodSource("pluckbox.firmware.released.Release#all")
    void requestsRoutesAndMidiStay(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        Path socket = scratch.resolve("ctl.sock");
        Path keys = DaemonProcess.pipe(scratch.resolve("keys"));
        int port = DaemonProcess.freePort();
        // The shipped file would open the developer's own MIDI devices.
        Path config = stored.resolve("configuration/shipped.toml");
        Files.writeString(config, Files.readString(config).replace("\"/dev/snd\"", "\"\""));
        String options =
                "--config " + scratch.relativize(config) + " --board " + scratch.relativize(stored) + "/boards/sim.toml"
                        + " --audio null --kernel scalar --state new --socket ctl.sock --midi keys --web " + port;
        try (DaemonProcess daemon = new DaemonProcess(scratch, socket, (Object[]) options.split(" ", -1))) {
            facts.putAll(daemon.status().values("at the start", "\\.(preset|rate|block|max_voices|board)"));
            facts.put("at the start tuning", daemon.ask("get tuning"));
            programs(daemon, keys);
            controllers(daemon, keys);
            switchControllers(daemon, keys);
            requests(daemon, socket);
            routes(daemon, port);
        }
        // In a new state folder, the first saved preset follows every factory preset, those that came later too.
        release.hold(
                "daemon",
                facts,
                (key, released, today) ->
                        today.equals(released) || (key.equals("ctl previous .preset") && today.equals(beforeMine))
                                ? Optional.empty()
                                : Optional.of("was " + released + ", is " + today));
    }

    private void programs(DaemonProcess daemon, Path keys) throws Exception {
        List<String> lines = daemon.ask("presets").lines().toList();
        for (int number = 0; number < lines.size(); number++) {
            facts.put("presets line " + number, lines.get(number));
            daemon.send(keys, "c0 %02x".formatted(number));
            facts.put("program " + number, daemon.status().get(".preset"));
        }
    }

    private void controllers(DaemonProcess daemon, Path keys) throws Exception {
        List<Parameter> assigned = Stream.of(Parameter.values())
                .filter(parameter -> parameter.controller() != Parameter.NO_CONTROLLER)
                .toList();
        daemon.ask("preset plain");
        for (int value : new int[] {127, 40, 0}) {
            StringBuilder messages = new StringBuilder();
            assigned.forEach(parameter -> messages.append("b0 %02x %02x".formatted(parameter.controller(), value)));
            daemon.send(keys, messages.toString());
            for (Parameter parameter : assigned) {
                facts.put(
                        "CC " + parameter.controller() + " at " + value + " sets " + parameter.key(),
                        daemon.ask("get " + parameter.key()));
            }
        }
        // All are at their lowest now, and are raised one by one, which tells two swapped controllers apart.
        for (Parameter parameter : assigned) {
            String lowest = daemon.ask("get " + parameter.key());
            daemon.write(keys, "b0 %02x 7f".formatted(parameter.controller()));
            daemon.await(
                    "CC " + parameter.controller(),
                    () -> !daemon.ask("get " + parameter.key()).equals(lowest));
        }
        daemon.ask("set bypass 0");
        daemon.ask("set tuning 440");
    }

    private void switchControllers(DaemonProcess daemon, Path keys) throws Exception {
        daemon.ask("preset steel");
        for (int controller : new int[] {86, 85}) {
            String before = daemon.status().get(".preset");
            daemon.send(keys, "b0 %02x 7f b0 %02x 00".formatted(controller, controller));
            daemon.await(
                    "CC " + controller, () -> !daemon.status().get(".preset").equals(before));
            facts.put("CC " + controller + " from " + before, daemon.status().get(".preset"));
        }
        daemon.send(keys, "b0 57 7f b0 57 00");
        daemon.await("CC 87 to save", () -> Files.exists(scratch.resolve("new/presets/steel.toml")));
        daemon.ask("panic");
        daemon.send(keys, "b0 59 7f");
        daemon.await("CC 89 to strum", () -> Integer.parseInt(daemon.status().get(".voices")) > 3);
        daemon.send(keys, "b0 59 00");
        String tempo = daemon.ask("get tempo");
        daemon.await("CC 90 to set the tempo", () -> {
            daemon.send(keys, "b0 5a 7f b0 5a 00");
            // This is the beat that is tapped, not a wait for the daemon.
            Thread.sleep(250);
            return !daemon.ask("get tempo").equals(tempo);
        });
    }

    /** Each request goes through {@code pluckbox ctl}, and what it leaves behind is noted. */
    private void requests(DaemonProcess daemon, Path socket) throws Exception {
        for (String request : List.of(
                "preset plain",
                "set decay 2.5",
                "get decay",
                "set chord.type min7",
                "get chord.type",
                "note 60 100",
                "note 60 0",
                "learn decay 70",
                "learn decay none",
                "learn width",
                "learn width 71",
                "save",
                "save mine",
                "previous",
                "next",
                "strum",
                "tap",
                "mute",
                "panic",
                "reload",
                "preset plain",
                "knob pedal 0.5",
                "turn preset -1",
                "press right",
                "press right double",
                "press right long",
                "press right long",
                "hold right",
                "release right",
                "get no-such-parameter")) {
            Run run = Run.of(Stream.concat(Stream.of("ctl", "--socket", socket), Stream.of(request.split(" ", -1)))
                    .toArray());
            String key = "ctl " + request;
            while (facts.containsKey(key)) {
                key += " again";
            }
            facts.put(
                    key,
                    "exits with " + run.exitCode()
                            + (request.startsWith("get") ? " " + run.out().strip() : ""));
            facts.putAll(daemon.status().values(key, "\\.(preset|page|learned\\[.*)"));
        }
        facts.putAll(new FlatJson(
                        Run.ok("ctl", "--socket", socket, "status", "--json").out())
                .types("status"));
        List<String> names = daemon.ask("presets")
                .lines()
                .map(line -> line.replaceFirst("\\d+ ", ""))
                .toList();
        beforeMine = names.get(names.indexOf("mine") - 1);
        facts.keySet().removeIf(key -> key.matches("status \\.(faults|pots_waiting)\\[]"));
        daemon.ask("status").lines().forEach(line -> facts.put("status line " + line.replaceFirst(":.*", ""), "yes"));
    }

    private void routes(DaemonProcess daemon, int port) throws Exception {
        // The last tap acts once no second one can follow. Three slow detents put the panel's clock past that.
        daemon.ask("turn preset 3");
        for (String path : List.of("/", "/layout", "/state")) {
            List<String> answer = DaemonProcess.http(port, path, "");
            facts.put("GET " + path, answer.get(0) + " " + answer.get(1));
            if (!path.equals("/")) {
                facts.putAll(new FlatJson(answer.get(2)).types(path));
            }
        }
        facts.keySet().removeIf(key -> key.equals("/state .faults[]"));
        for (String body :
                List.of("preset plain", "set release 1", "slide brightness 0.25", "knob pedal 1", "nonsense")) {
            facts.put("POST /do " + body, DaemonProcess.http(port, "/do", body).get(0));
        }
        daemon.await("POST set", () -> daemon.ask("get release").equals("1"));
        daemon.await("POST slide", () -> daemon.ask("get brightness").equals("0.25"));
        daemon.await("POST knob", () -> Double.parseDouble(daemon.ask("get palm")) > 0.9);
    }
}
