package pluckbox.config.internal.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.factory.Factory;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.config.internal.text.Names;
import pluckbox.dsp.Patch;

/**
 * The presets that a configuration lists, resolved against a state folder without reading its saved presets. A saved
 * preset takes the place of a factory preset or a file of the same name, which is then called its original.
 */
public final class ConfiguredPresets {
    private final SavedPresets saved;
    private final Map<String, String> savedFiles;
    private final Set<String> required = new HashSet<>();
    private final List<Entry> programs;
    private final List<String> extras;
    private final List<Patch> originals = new ArrayList<>();

    /** A preset's name, and its original unless it exists only as a saved preset. */
    private record Entry(String name, Optional<Patch> original) {}

    /**
     * Reads the factory presets and files that are listed.
     *
     * @throws BadInputException if one is unknown or damaged
     */
    public ConfiguredPresets(Configuration configuration, SavedPresets saved) {
        this.saved = saved;
        savedFiles = saved.fileNames();
        programs = configuration.readPrograms(this::require);
        List<String> names = names();
        extras = configuration.hasShippedPrograms()
                ? Factory.PRESETS.names().stream()
                        .filter(name -> !names.contains(name))
                        .toList()
                : List.of();
        programs.forEach(entry -> entry.original.ifPresent(originals::add));
        extras.forEach(name -> originals.add(PresetFile.load(name, Path.of("")).patch()));
    }

    private Entry require(String reference, Path folder) {
        Entry entry = resolve(reference, folder);
        if (entry.original.isEmpty()) {
            required.add(Names.normal(entry.name));
        }
        return entry;
    }

    private Entry resolve(String reference, Path folder) {
        String key = Names.normal(reference);
        if (savedFiles.containsKey(key) && !Factory.PRESETS.names().contains(key)) {
            return new Entry(reference.strip(), Optional.empty());
        }
        Optional<Path> file = Factory.PRESETS.file(reference, folder);
        if (file.isEmpty() && !Factory.PRESETS.names().contains(key)) {
            Stream<String> savedNames = savedFiles.values().stream().map(SavedPresets::nameOf);
            Names.require(
                    "preset",
                    reference,
                    Stream.concat(savedNames, Factory.PRESETS.names().stream()).toList());
        }
        file.ifPresent(PartReferences::requireRegularFiles);
        Patch patch = PresetFile.load(reference, folder).patch();
        boolean isSavedFile = file.isPresent()
                && file.get().toAbsolutePath().normalize().startsWith(saved.folder)
                && savedFiles.containsKey(Names.normal(patch.name()));
        return new Entry(patch.name(), isSavedFile ? Optional.empty() : Optional.of(patch));
    }

    /** The configuration's first preset: the saved version, if there is one. */
    public Patch first(Configuration configuration) {
        return configuration.readPreset(
                (reference, folder) -> listedFile(reference).orElseGet(() -> current(require(reference, folder))));
    }

    /** A preset by a name or file from the command line. A file is played as it is, even if it has a saved namesake. */
    public Patch named(String reference) {
        return listedFile(reference).orElseGet(() -> {
            Entry entry = resolve(reference, Path.of(""));
            boolean isFile = !Names.normal(entry.name).equals(Names.normal(reference));
            return isFile && entry.original.isPresent() ? entry.original.get() : current(entry);
        });
    }

    /** A file that {@code programs} lists may be called by its name. */
    private Optional<Patch> listedFile(String name) {
        return programs.stream()
                .filter(entry -> Names.normal(entry.name).equals(Names.normal(name)))
                .findFirst()
                .map(this::current);
    }

    /** A damaged saved version gives way to the original, and is reported when the list is prepared. */
    private Patch current(Entry entry) {
        String file = savedFiles.get(Names.normal(entry.name));
        try {
            return file == null ? entry.original.orElseThrow() : saved.read(file);
        } catch (BadInputException e) {
            return entry.original.orElseThrow(() -> e);
        }
    }

    /** The names in {@code programs}, in order. */
    public List<String> names() {
        return programs.stream().map(Entry::name).toList();
    }

    /** The factory presets that are newer than the shipped list. They are numbered only where that list is in use. */
    public List<String> extras() {
        return extras;
    }

    /** The factory presets and files in the list, in order, with the extras. */
    public List<Patch> originals() {
        return originals;
    }

    /** Whether the configuration would be broken without this saved preset. */
    public boolean requires(String name) {
        return required.contains(Names.normal(name));
    }
}
