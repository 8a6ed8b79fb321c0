package pluckbox.config.internal.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.file.OutputFile;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.config.internal.text.Names;
import pluckbox.dsp.Patch;

/**
 * The one folder that the daemon writes: the last sound, the saved presets, and the bodies and tones that they need.
 * Every file is replaced in one step, after all that it names is on the disk.
 */
public final class StateFolder {
    public static final int MAX_PRESETS = 512;
    private static final Path SERVICE = Path.of("/var/lib/pluckbox");
    private static final String EXTENSION = ".toml";
    private static final int MAX_NAME_BYTES = 128;

    private final Path folder;
    private final Consumer<String> report;

    /** Files that could be neither read nor moved. */
    private final Set<Path> damaged = new HashSet<>();

    /** Touches nothing yet. {@code report} is told of each file that cannot be used. */
    public StateFolder(Path folder, Consumer<String> report) {
        this.folder = folder.toAbsolutePath();
        this.report = report;
    }

    /** The service's own folder, or else the user's. */
    public static Path byDefault() {
        String service = System.getenv("STATE_DIRECTORY");
        String user = System.getenv("XDG_STATE_HOME");
        if (service != null && !service.isEmpty()) {
            return Path.of(service);
        }
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return (user == null || user.isEmpty() ? Path.of(home, ".local", "state") : Path.of(user)).resolve("pluckbox");
    }

    /** For a command beside the daemon: the service's folder if there is one, and else the user's. */
    public static Path ofRunningDaemon() {
        return Files.isDirectory(SERVICE) ? SERVICE : byDefault();
    }

    public Path path() {
        return folder;
    }

    /** A copy of the last valid board file, so that the fault light still works when the configuration is broken. */
    public Path lastBoard() {
        return folder.resolve("last-board.toml");
    }

    private Path stateFile() {
        return folder.resolve("state.toml");
    }

    private Path presets() {
        return folder.resolve("presets");
    }

    public synchronized Optional<LastState> readLast() {
        return Files.exists(stateFile()) ? readOrSetAside(stateFile(), LastState::read) : Optional.empty();
    }

    /** The saved presets in the given order, and then the others by name. */
    public synchronized List<Patch> readPresets(List<String> order) {
        return presetFiles()
                .flatMap(file ->
                        readOrSetAside(
                                file,
                                path -> PresetFile.load(path.toString(), folder).patch())
                                .stream())
                .sorted(Comparator.comparingInt(
                        patch -> order.contains(patch.name()) ? order.indexOf(patch.name()) : order.size()))
                .toList();
    }

    /** The saved presets that can be read, for a command that must change nothing. */
    public List<Patch> peekPresets() {
        List<Patch> patches = new ArrayList<>();
        for (Path file : presetFiles().toList()) {
            try {
                patches.add(PresetFile.load(file.toString(), folder).patch());
            } catch (BadInputException e) {
                report.accept(String.valueOf(e.getMessage()));
            }
        }
        return patches;
    }

    private Stream<Path> presetFiles() {
        return list(presets()).stream()
                .filter(file -> Names.normal(String.valueOf(file.getFileName())).matches("[^.].*\\.toml"))
                .limit(MAX_PRESETS);
    }

    private List<Path> list(Path parent) {
        if (!Files.isDirectory(parent)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(parent)) {
            return files.sorted().toList();
        } catch (IOException e) {
            report.accept(parent + " cannot be read: " + InputFile.cause(e));
            return List.of();
        }
    }

    private <T> Optional<T> readOrSetAside(Path file, Function<Path, T> reader) {
        try {
            return Optional.of(reader.apply(file));
        } catch (BadInputException e) {
            try {
                report.accept(e.getMessage() + "; it is set aside as "
                        + setAside(file).getFileName());
            } catch (IOException stuck) {
                damaged.add(file);
                report.accept(e.getMessage() + "; it is left out");
            }
            return Optional.empty();
        }
    }

    private Path setAside(Path file) throws IOException {
        Path aside = file.resolveSibling(file.getFileName() + ".damaged");
        for (int n = 2; Files.exists(aside); n++) {
            aside = file.resolveSibling(file.getFileName() + ".damaged-" + n);
        }
        Files.move(file, aside);
        damaged.remove(file);
        return aside;
    }

    /** Removes what saves that were cut short have left. */
    public synchronized void sweep() {
        Stream.of(folder, presets(), folder.resolve(Parts.FOLDER))
                .flatMap(parent -> list(parent).stream())
                .filter(OutputFile::isAside)
                .forEach(file -> file.toFile().delete());
    }

    public synchronized void writeLast(LastState state) throws IOException {
        write(stateFile(), state.text(soundText(state.patch(), "./")).getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Saves a preset under its name, in place of any that has that name in another letter case.
     *
     * @throws BadInputException if no file can have that name
     */
    public synchronized void writePreset(Patch patch) throws IOException {
        String name = patch.name();
        if (name.isBlank()
                || name.startsWith(".")
                || Names.normal(name).endsWith(EXTENSION)
                || name.chars().anyMatch(c -> c == '/' || Character.isISOControl(c))
                || name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES) {
            throw new BadInputException("a preset cannot be called '" + name + "'; give a name of at most "
                    + MAX_NAME_BYTES + " bytes with no slash, no leading dot and no .toml");
        }
        List<Path> files = list(presets());
        Optional<Path> old = files.stream()
                .filter(other -> String.valueOf(other.getFileName()).equalsIgnoreCase(name + EXTENSION))
                .findFirst();
        if (old.isEmpty() && files.size() >= MAX_PRESETS) {
            throw new BadInputException(presets() + " holds its limit of " + MAX_PRESETS + " files; remove some");
        }
        String description = old.flatMap(file -> readOrSetAside(file, path -> PresetFile.load(path.toString(), folder)))
                .map(PresetFile::description)
                .orElse("");
        String text = PresetFile.header(description) + soundText(patch, "../");
        write(old.orElse(InputFile.resolve(presets(), name + EXTENSION)), text.getBytes(StandardCharsets.UTF_8));
    }

    public synchronized void writeLastBoard(byte[] text) throws IOException {
        write(lastBoard(), text);
    }

    private String soundText(Patch patch, String pathToFolder) throws IOException {
        Parts parts = new Parts(patch, pathToFolder);
        for (Map.Entry<String, byte[]> part : parts.files.entrySet()) {
            write(folder.resolve(part.getKey()), part.getValue());
        }
        return PresetFile.soundText(patch, parts.references, true);
    }

    /** Leaves alone a file that is right already, which spares the card. */
    private void write(Path file, byte[] bytes) throws IOException {
        if (damaged.contains(file)) {
            setAside(file);
        }
        if (Files.isRegularFile(file)
                && Files.size(file) == bytes.length
                && Arrays.equals(Files.readAllBytes(file), bytes)) {
            return;
        }
        try {
            OutputFile.write(Files.createDirectories(InputFile.folderOf(file)).resolve(file.getFileName()), bytes);
        } catch (BadInputException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
        }
    }
}
