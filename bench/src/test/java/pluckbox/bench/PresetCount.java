package pluckbox.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pluckbox.config.Presets;
import pluckbox.config.internal.state.SavedPresets;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.ctl.ControlClient;
import pluckbox.firmware.internal.ctl.Reply;

/** Times the daemon's start, a reload and a program change with no saved presets and with 512, in turn. */
public final class PresetCount {
    private static final int ROUNDS = 5;
    private static final int RELOADS = 15;
    private static final int CHANGES = 10;

    private final String launcher;
    private final Path folder;
    private final int presets;
    private final List<Long> starts = new ArrayList<>();
    private final List<Long> reloads = new ArrayList<>();
    private final List<Long> rebuilds = new ArrayList<>();
    private final List<Long> changes = new ArrayList<>();

    private PresetCount(String launcher, int presets) throws IOException {
        this.launcher = launcher;
        this.presets = presets;
        folder = Files.createTempDirectory("pluckbox-presets");
        StateFolder state = new StateFolder(folder.resolve("state"), System.err::println);
        for (int i = 0; i < presets; i++) {
            Patch patch = Presets.load(Presets.names().get(i % Presets.names().size()));
            state.presets().write(patch.withName("saved " + i).with(Parameter.DECAY, 1 + i / 64.0));
        }
    }

    public static void main(String[] args) throws Exception {
        PresetCount none = new PresetCount(args[0], 0);
        PresetCount full = new PresetCount(args[0], SavedPresets.MAX_PRESETS);
        for (int round = 0; round < ROUNDS; round++) {
            runTogether(List.of(none, full));
        }
        compare("start", none.starts, full.starts);
        compare("reload", none.reloads, full.reloads);
        compare("reload with a new engine", none.rebuilds, full.rebuilds);
        compare("preset change (512: not yet read)", none.changes, full.changes);
        none.remove();
        full.remove();
    }

    private static void compare(String what, List<Long> none, List<Long> full) {
        System.out.printf(
                Locale.ROOT,
                "%-36s %7.1f ms with none, %7.1f ms with 512: %.2f times%n",
                what,
                median(none) / 1e6,
                median(full) / 1e6,
                median(full) / median(none));
    }

    private static double median(List<Long> nanos) {
        return nanos.stream().sorted().toList().get(nanos.size() / 2);
    }

    /** Both daemons run, and take each request in turn, so that other load on the machine falls on them alike. */
    private static void runTogether(List<PresetCount> both) throws Exception {
        List<Process> daemons = new ArrayList<>();
        try {
            for (PresetCount one : both) {
                daemons.add(one.start());
            }
            for (int i = 0; i < 2 * RELOADS; i++) {
                Thread.sleep(50);
                both.get(i % 2).reloads.add(both.get(i % 2).time("reload"));
            }
            for (PresetCount one : both) {
                for (int i = 0; i < CHANGES; i++) {
                    String name = one.presets == 0 ? Presets.names().get(i) : "saved " + (490 + i);
                    one.changes.add(one.time("preset", name));
                }
                one.configure(24);
                one.rebuilds.add(one.time("reload"));
            }
        } finally {
            for (Process daemon : daemons) {
                daemon.destroy();
                daemon.waitFor();
            }
        }
    }

    private Process start() throws Exception {
        configure(32);
        String options = "run --config box.toml --state state --socket ctl.sock --audio null --rate 44100";
        List<String> command = new ArrayList<>(List.of(options.split(" ", -1)));
        command.add(0, launcher);
        long start = System.nanoTime();
        Process daemon = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        while (daemon.isAlive() && !Files.exists(folder.resolve("ctl.sock"))) {
            Thread.sleep(2);
        }
        starts.add(System.nanoTime() - start);
        return daemon;
    }

    private void configure(int voices) throws IOException {
        Files.writeString(folder.resolve("box.toml"), "version = 1\nengine.voices = " + voices);
    }

    private long time(String... request) throws IOException {
        long start = System.nanoTime();
        Reply reply = ControlClient.ask(folder.resolve("ctl.sock"), List.of(request));
        if (reply.exitCode() != 0) {
            throw new IOException(reply.text());
        }
        return System.nanoTime() - start;
    }

    private void remove() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
