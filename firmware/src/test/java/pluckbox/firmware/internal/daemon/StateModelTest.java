package pluckbox.firmware.internal.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.WebAddress;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.audio.Cue;
import pluckbox.firmware.internal.ctl.Reply;
import pluckbox.firmware.internal.midi.SoundSnapshot;
import pluckbox.firmware.internal.web.WebPanel;

/**
 * Random requests from ctl, MIDI, the panel and the web page, sent at the same time and across reloads and restarts.
 * After each step the daemon and its disk must agree with the model for some order that keeps each source's own.
 */
@Timeout(600)
class StateModelTest {
    private static final int STEPS = Integer.getInteger("pluckbox.steps", 60);
    private static final List<String> NAMES = List.of("plain", "glass", "harp", "a", "b", "c");
    private static final List<Parameter> PARAMETERS = List.of(Parameter.DECAY, Parameter.WIDTH, Parameter.TUNING);

    @TempDir
    Path folder;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private Random random;
    private InProcessDaemon daemon;
    private WebPanel web;
    private int voices = 8;
    private String firstPreset = "plain";

    /** A request as its source takes it, and what it does to the model. */
    private record Request(String text, Consumer<StateModel> effect) {}

    private interface Sender {
        void send(List<String> requests) throws Exception;
    }

    private record Source(String name, List<Request> requests, Sender sender) {
        List<String> texts() {
            return requests.stream().map(Request::text).toList();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theDaemonAgreesWithTheModelAfterEveryStep(long seed) throws Exception {
        random = new Random(seed);
        configure(voices);
        start();
        List<StateModel> models = List.of(new StateModel());
        for (int step = 0; step < STEPS; step++) {
            List<Source> sources = nextStep();
            List<Callable<Object>> tasks = new ArrayList<>();
            sources.forEach(source -> tasks.add(() -> send(source)));
            for (Future<Object> task : threads.invokeAll(tasks)) {
                task.get();
            }
            List<StateModel> outcomes = new ArrayList<>();
            models.forEach(model -> interleave(model, sources, new int[sources.size()], outcomes));
            List<Object> seen = view();
            Map<List<String>, StateModel> agreeing = new HashMap<>();
            outcomes.stream()
                    .filter(model -> model.view().equals(seen))
                    .forEach(model -> agreeing.put(model.numbers, model));
            if (agreeing.isEmpty()) {
                List<String> sent = sources.stream()
                        .map(source -> source.name + source.texts())
                        .toList();
                assertEquals(outcomes.get(0).view(), seen, "step " + step + ": " + sent);
            }
            models = List.copyOf(agreeing.values());
        }
        assertEquals(
                List.of(),
                daemon.faults.list().stream()
                        .filter(fault -> !fault.startsWith("overload"))
                        .toList());
    }

    @AfterEach
    void stopAll() throws IOException {
        threads.shutdown();
        stop();
    }

    private Object send(Source source) throws Exception {
        LockSupport.parkNanos(Math.floorMod(source.texts().hashCode(), 3_000_000));
        source.sender.send(source.texts());
        return source;
    }

    private static void interleave(StateModel model, List<Source> sources, int[] done, List<StateModel> outcomes) {
        boolean finished = true;
        for (int i = 0; i < done.length; i++) {
            if (done[i] < sources.get(i).requests.size()) {
                finished = false;
                StateModel next = model.copy();
                sources.get(i).requests.get(done[i]++).effect.accept(next);
                interleave(next, sources, done, outcomes);
                done[i]--;
            }
        }
        if (finished) {
            outcomes.add(model);
        }
    }

    private List<Source> nextStep() {
        return switch (random.nextInt(12)) {
            case 0 -> List.of(source("restart", 1, () -> new Request("", model -> {}), requests -> restart()));
            case 1 -> List.of(source("ctl", 1, this::otherFirstPreset, this::ctl), midi(this::controlChange));
            case 2, 3, 4, 5 ->
                List.of(
                        source("ctl", 2, this::edit, this::ctl),
                        midi(this::controlChange),
                        source("web", 1, this::learn, this::post),
                        reload());
            default ->
                List.of(
                        source("ctl", 2, this::play, this::ctl),
                        midi(this::message),
                        random.nextBoolean()
                                ? source("web", 1, this::play, this::post)
                                : source("panel", 2, this::gesture, this::panel),
                        reload());
        };
    }

    private Source source(String name, int most, Supplier<Request> maker, Sender sender) {
        return new Source(
                name, Stream.generate(maker).limit(1 + random.nextInt(most)).toList(), sender);
    }

    private Source midi(Supplier<Request> maker) {
        return source("midi", 3, maker, messages -> daemon.midi(String.join("", messages)));
    }

    /** A reload that changes nothing, builds a new engine, or is refused. None of them changes the model. */
    private Source reload() {
        int kind = random.nextInt(6);
        return new Source("reload " + kind, List.of(), none -> {
            if (kind < 3) {
                voices += kind == 1 ? 1 : 0;
                configure(kind == 2 ? 0 : voices);
                assertEquals(kind == 2, daemon.ask("reload").exitCode() != 0);
                configure(voices);
            }
        });
    }

    private Request otherFirstPreset() {
        String preset = firstPreset.equals("plain") ? "glass" : "plain";
        firstPreset = preset;
        configure(voices);
        return new Request("reload", model -> model.load(preset));
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private Request set() {
        Parameter parameter = any(PARAMETERS);
        double value = parameter.range().at(random.nextDouble());
        return new Request("set " + parameter.key() + " " + value, model -> model.set(parameter, value));
    }

    private Request learn() {
        Parameter parameter = any(PARAMETERS);
        int controller = 70 + random.nextInt(3);
        return new Request("learn " + parameter.key() + " " + controller, model -> model.learn(parameter, controller));
    }

    private Request play() {
        String name = any(NAMES);
        String listed = any(StateModel.FACTORY);
        return switch (random.nextInt(7)) {
            case 0, 1 -> set();
            case 2, 3 -> new Request("save " + name, model -> model.save(name));
            case 4 -> new Request("preset " + listed, model -> model.load(listed));
            case 5 -> new Request("next", StateModel::next);
            default -> learn();
        };
    }

    private Request edit() {
        String name = any(NAMES);
        String other =
                any(NAMES.stream().filter(candidate -> !candidate.equals(name)).toList());
        int number = random.nextInt(6);
        return switch (random.nextInt(6)) {
            case 0 -> new Request("delete " + name, model -> model.delete(name));
            case 1 -> new Request("rename " + name + " " + other, model -> model.rename(name, other));
            case 2 -> new Request("move " + name + " " + number, model -> model.move(name, number));
            case 3 -> new Request("preset " + name, model -> model.load(name));
            default -> new Request("undo " + name, model -> model.undo(name));
        };
    }

    private Request controlChange() {
        int controller = 70 + random.nextInt(3);
        int value = random.nextInt(128);
        return new Request("b0%02x%02x".formatted(controller, value), model -> model.control(controller, value));
    }

    private Request message() {
        int number = random.nextInt(7);
        return switch (random.nextInt(4)) {
            case 0 -> new Request("c0%02x".formatted(number), model -> model.programChange(number));
            case 1 -> new Request("b0577fb05700", model -> model.save(model.name));
            case 2 -> new Request("b0567fb05600", StateModel::next);
            default -> controlChange();
        };
    }

    private Request gesture() {
        return switch (random.nextInt(3)) {
            case 0 -> new Request("next", StateModel::next);
            case 1 -> new Request("save", model -> model.save(model.name));
            default -> set();
        };
    }

    /** A request may be refused as bad input, in which case the model does nothing either; it may not fail. */
    private void ctl(List<String> requests) {
        for (String request : requests) {
            Reply reply = daemon.ask(request);
            assertNotEquals(1, reply.exitCode(), request + ": " + reply.text());
        }
    }

    private void post(List<String> requests) throws IOException {
        for (String request : requests) {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(web.url() + "do").toURL().openConnection();
            connection.setDoOutput(true);
            connection.getOutputStream().write(request.replace(' ', '\t').getBytes(StandardCharsets.UTF_8));
            assertEquals(200, connection.getResponseCode(), request);
            connection.disconnect();
        }
    }

    /** Sends as pots and switches do, without waiting between requests. */
    private void panel(List<String> requests) throws IOException {
        for (String request : requests) {
            String[] words = request.split(" ", -1);
            switch (words[0]) {
                case "next" -> daemon.mailbox().step(1);
                case "save" -> daemon.mailbox().cue(Cue.SAVE);
                default -> daemon.mailbox().set(ParameterText.parameter(words[1]), Double.parseDouble(words[2]));
            }
        }
        daemon.instrument.controls().state().awaitRequests();
    }

    private List<Object> view() throws IOException {
        SoundSnapshot sound = daemon.mailbox().snapshot();
        Patch patch = sound.patch();
        return List.of(
                patch.name(),
                daemon.presets(),
                new TreeMap<>(sound.controllers().entrySet().stream()
                        .collect(Collectors.toMap(
                                entry -> entry.getKey().parameter(),
                                entry -> entry.getValue().number()))),
                patch.get(Parameter.TUNING),
                StateModel.valuesOf(patch::get),
                filesIn("presets"),
                filesIn("undo"));
    }

    private Map<String, Map<Parameter, Double>> filesIn(String part) {
        Map<String, Map<Parameter, Double>> sounds = new TreeMap<>();
        for (String name : NAMES) {
            Path file = folder.resolve("state/" + part + "/" + name + ".toml");
            if (Files.exists(file)) {
                sounds.put(name, StateModel.valuesOf(Presets.load(file.toString())::get));
            }
        }
        return sounds;
    }

    private void configure(int voiceCount) {
        try {
            InProcessDaemon.configure(
                    folder,
                    "sound.programs = ['plain', 'glass', 'harp']",
                    "sound.preset = '" + firstPreset + "'",
                    "engine.voices = " + voiceCount);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void start() throws IOException {
        daemon = new InProcessDaemon(folder);
        web = new WebPanel(WebAddress.parse("0", ""), daemon.instrument);
    }

    private void stop() throws IOException {
        web.close();
        daemon.close();
    }

    private void restart() throws IOException {
        stop();
        start();
    }
}
