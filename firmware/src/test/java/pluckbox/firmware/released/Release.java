package pluckbox.firmware.released;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pluckbox.dsp.testing.Project;

/**
 * The files that one release stored, and the facts that were recorded of it. The same code gathers the facts from the
 * release and from today's program; {@code recording} says which of the two is on the class path.
 */
record Release(Path folder, boolean recording) {
    private static final String SEPARATOR = " => ";

    /** Says how today's value of a fact falls short of the released one, if it does. */
    interface Rule {
        Optional<String> fault(String key, String released, String today);
    }

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(Project.ROOT.resolve("firmware/src/test/resources/released"))) {
            return folders.filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> new Release(folder, false))
                    .toList();
        }
    }

    /** Tests work on a copy, so that a migration cannot change the stored files. */
    Path copyTo(Path scratch) throws IOException {
        Path copy = Files.createTempDirectory(scratch, "r");
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = copy.resolve(folder.relativize(file));
                Files.createDirectories(target.getParent());
                Files.copy(file, target);
            }
        }
        return copy;
    }

    static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    void hold(String topic, Map<String, String> today) throws IOException {
        hold(topic, today, Release::unlessSame);
    }

    /** Every recorded fact must still hold. Facts that are new today are free. */
    void hold(String topic, Map<String, String> today, Rule rule) throws IOException {
        Path file = folder.resolve("facts/" + topic + ".txt");
        if (recording) {
            Files.createDirectories(file.getParent());
            Files.write(
                    file,
                    today.entrySet().stream()
                            .map(fact -> fact.getKey() + SEPARATOR + oneLine(fact.getValue()))
                            .toList());
        }
        List<String> lines = Files.readAllLines(file);
        assertFalse(lines.isEmpty(), file + " is empty");
        List<String> faults = new ArrayList<>();
        for (String line : lines) {
            String[] fact = line.split(SEPARATOR, 2);
            Optional<String> fault = today.containsKey(fact[0])
                    ? rule.fault(fact[0], fact[1], oneLine(today.get(fact[0])))
                    : Optional.of("is gone");
            fault.ifPresent(text -> faults.add(fact[0] + ": " + text));
        }
        assertTrue(
                faults.isEmpty(),
                () -> faults.size() + " facts of " + this + " in " + topic + ".txt no longer hold:\n"
                        + String.join("\n", faults));
    }

    private static String oneLine(String value) {
        return value.isEmpty() ? "(empty)" : value.replace("\n", "; ");
    }

    /** A number may be written in another way. */
    static Optional<String> unlessSame(String key, String released, String today) {
        if (Stream.of(released, today).allMatch(text -> text.matches("-?[\\d.]+([eE]-?\\d+)?"))) {
            return unlessWithin(1e-6 * Math.abs(Double.parseDouble(released)), released, today);
        }
        return released.equals(today) ? Optional.empty() : changed(released, today);
    }

    static Optional<String> unlessWithin(double tolerance, String released, String today) {
        double difference = Math.abs(Double.parseDouble(released) - Double.parseDouble(today));
        return difference <= tolerance ? Optional.empty() : changed(released, today);
    }

    private static Optional<String> changed(String released, String today) {
        return Optional.of("was " + released + ", is " + today);
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
