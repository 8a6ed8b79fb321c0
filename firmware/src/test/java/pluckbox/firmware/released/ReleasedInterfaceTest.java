package pluckbox.firmware.released;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pluckbox.config.Presets;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

/** What a program that was written against a release can use without a daemon is all still there. */
class ReleasedInterfaceTest {
    private static final String RELEASES = "pluckbox.firmware.released.Release#all";
    private static final Pattern OPTION = Pattern.compile("(?m)^ {2,6}(-[\\w-]+(?:, -[\\w-]+)*)(=?)");
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z][\\w-]*(?:, [\\w-]+)*) ");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource(RELEASES)
    void javaTypesKeepTheirMembers(Release release) throws Exception {
        Map<String, String> facts = new TreeMap<>();
        for (String name : Files.readAllLines(release.folder().resolve("types.txt"))) {
            Class<?> type = Class.forName(name);
            if (Modifier.isPublic(type.getModifiers())) {
                addType(type, facts);
            }
        }
        facts.keySet().removeIf(key -> key.contains(".internal."));
        release.hold("java", facts);
    }

    private static void addType(Class<?> type, Map<String, String> facts) {
        String name = type.getName();
        facts.put(name, type.isInterface() ? "interface" : "class");
        for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            facts.put(name + " is a " + parent.getName(), "yes");
        }
        Stream.of(type.getInterfaces()).forEach(parent -> facts.put(name + " is a " + parent.getName(), "yes"));
        for (Field field : type.getFields()) {
            facts.put(
                    name + " " + field.getGenericType().getTypeName() + " " + field.getName(),
                    access(field.getModifiers()));
        }
        Stream.<Executable>concat(Stream.of(type.getConstructors()), Stream.of(type.getMethods()))
                .filter(member -> member.getDeclaringClass().getName().startsWith("pluckbox."))
                .forEach(member -> facts.put(name + " " + signature(member), access(member.getModifiers())));
        if (type.isInterface()) {
            // One more of these would break every class that implements the interface.
            facts.put(
                    name + " abstract methods",
                    Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(ReleasedInterfaceTest::signature)
                            .distinct()
                            .sorted()
                            .collect(Collectors.joining("; ")));
        }
    }

    private static String access(int modifiers) {
        return Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.STATIC));
    }

    private static String signature(Executable member) {
        String head = member instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : "new";
        String parameters = Stream.of(member.getGenericParameterTypes())
                .map(type -> type.getTypeName())
                .collect(Collectors.joining(", ", "(", member.isVarArgs() ? "...)" : ")"));
        return head
                + parameters
                + Stream.of(member.getExceptionTypes())
                        .map(thrown -> " throws " + thrown.getName())
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void parametersAndFactoryNamesStay(Release release) throws Exception {
        Map<String, String> facts = new LinkedHashMap<>();
        for (Parameter parameter : Parameter.values()) {
            String key = parameter.key();
            facts.put(key + " constant", parameter.name());
            facts.put(key + " unit", parameter.unit());
            facts.put(key + " min", String.valueOf(parameter.min()));
            facts.put(key + " max", String.valueOf(parameter.max()));
            facts.put(key + " default", String.valueOf(parameter.defaultValue()));
            facts.put(key + " in presets", String.valueOf(parameter.isInPresets()));
            if (parameter.controller() != Parameter.NO_CONTROLLER) {
                facts.put(key + " controller", String.valueOf(parameter.controller()));
            }
        }
        for (String row : Run.ok("params").out().lines().toList()) {
            String[] cells = row.split(" *\\| *", -1);
            if (cells.length > 2 && facts.containsKey(cells[1] + " min") && cells[2].contains(", ")) {
                facts.put(cells[1] + " choices", cells[2]);
            }
        }
        Presets.names()
                .forEach(name ->
                        facts.put("factory preset " + name, Presets.load(name).name()));
        for (String name : Files.readAllLines(release.folder().resolve("factory-bodies.txt"))) {
            facts.put(
                    "factory body " + name,
                    "exits with " + Run.of("body", "info", name).exitCode());
        }
        for (String name : List.of("minimal", "desktop", "stompbox", "sim")) {
            facts.put(
                    "factory board " + name,
                    "exits with " + Run.of("wiring", name).exitCode());
        }
        release.hold("parameters", facts);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void commandsKeepTheirFlagsAndAliases(Release release) throws Exception {
        Map<String, String> facts = new LinkedHashMap<>();
        addCommand("pluckbox", facts);
        release.hold("commands", facts);
    }

    private static void addCommand(String command, Map<String, String> facts) {
        Object[] words = Stream.of((command + " --help").split(" ", -1)).skip(1).toArray();
        String[] help = Run.ok(words).out().split("(?m)^Commands:", 2);
        facts.put(command, "command");
        for (Matcher option = OPTION.matcher(help[0]); option.find(); ) {
            List<String> names = List.of(option.group(1).split(", ", -1));
            for (String name : names) {
                facts.put(command + " " + name, option.group(2).isEmpty() ? "switch" : "takes a value");
                names.stream()
                        .filter(other -> other.compareTo(name) > 0)
                        .forEach(other -> facts.put(command + " " + name + " and " + other, "aliases"));
            }
        }
        for (Matcher below = COMMAND.matcher(help.length > 1 ? help[1] : ""); below.find(); ) {
            Stream.of(below.group(1).split(", ", -1)).forEach(name -> addCommand(command + " " + name, facts));
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void benchKeepsItsFields(Release release) throws Exception {
        Run bench =
                Run.ok("bench", "--json", "--preset", "plain", "--voices", 1, "--rate", 22_050, "--kernel", "scalar");
        release.hold("bench", new FlatJson(bench.out()).types("bench"));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void channelMessagesDoWhatTheyDid(Release release) throws Exception {
        Map<String, String> facts = new LinkedHashMap<>();
        SoundFacts sounds = new SoundFacts(release, scratch);
        Path plain = release.folder().resolve("presets/plain.toml");
        for (String messages : List.of(
                "b0 01 7f",
                "b0 07 40",
                "b0 0b 20",
                "b0 0b 20, b0 79 00",
                "80 45 00",
                "b0 40 7f, 80 45 00",
                "b0 42 7f, 80 45 00",
                "b0 40 7f, b0 78 00",
                "b0 40 7f, b0 7b 00",
                "b0 7b 00",
                "b0 7c 00",
                "b0 7d 00",
                "b0 7e 00",
                "b0 7f 00",
                "e0 00 50",
                "b0 65 00, b0 64 00, b0 06 04, e0 00 50",
                "b0 65 00, b0 64 01, b0 06 60",
                "b0 65 00, b0 64 02, b0 06 41",
                "b0 65 00, b0 64 05, b0 06 01, b0 01 7f")) {
            Path midi = Media.midi(scratch.resolve("messages.mid"), afterANote(messages));
            double[] x = sounds.render("render", midi, "--preset", plain, "--tail", 0.6)[0];
            double level = SoundFacts.decibels(Yardstick.part(x, SoundFacts.RATE, 0.4, 0.6));
            facts.put(messages + " level", SoundFacts.text(Math.max(level, -80)));
            if (level > -80) {
                // The frames are short and a quarter of a vibrato's period apart, so that one of them meets its swing.
                double[] cents = Stream.of(0.4, 0.445, 0.49, 0.535)
                        .mapToDouble(from -> Yardstick.centsAt(x, SoundFacts.RATE, 440, from, 0.04))
                        .sorted()
                        .toArray();
                facts.put(messages + " lowest cents", SoundFacts.text(cents[0]));
                facts.put(messages + " highest cents", SoundFacts.text(cents[3]));
            }
        }
        assertTrue(Double.parseDouble(facts.get("b0 01 7f highest cents")) > 20, "the measure misses a vibrato");
        release.hold(
                "midi-messages",
                facts,
                (key, released, today) -> Release.unlessWithin(key.endsWith("level") ? 1.5 : 5, released, today));
    }

    /** Plucks A4, and then sends messages that are written in hexadecimal. */
    private static int[][] afterANote(String messages) {
        List<int[]> events = new ArrayList<>();
        events.add(new int[] {0, 0x90, 69, 100});
        for (String message : messages.split(", ", -1)) {
            int[] bytes = Arrays.stream(message.split(" ", -1))
                    .mapToInt(digits -> Integer.parseInt(digits, 16))
                    .toArray();
            events.add(new int[] {10 + events.size(), bytes[0], bytes[1], bytes[2]});
        }
        return events.toArray(int[][]::new);
    }
}
