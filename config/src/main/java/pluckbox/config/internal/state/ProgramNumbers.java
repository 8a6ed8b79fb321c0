package pluckbox.config.internal.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.TomlSection;

/**
 * Which preset has which program number. The name of a preset that is gone stays in the table, so no other number
 * moves, and the preset gets its own back if it returns.
 *
 * @param configured the configuration's {@code programs} when the table was made
 * @param names by program number
 */
public record ProgramNumbers(List<String> configured, List<String> names) {
    public static final int MAX_NUMBERS = 1_024;

    private static final int VERSION = 1;

    /** During a rename the entry is {@code new/old}, so that the number is kept whichever name a power cut leaves. */
    private static final String RENAMING = "/";

    /** The numbering of a folder that has no table: the saved presets in {@code order} follow the configured ones. */
    public static ProgramNumbers fromOrder(List<String> order) {
        // No configuration lists this name, so the table is always laid out anew.
        return new ProgramNumbers(List.of(RENAMING), order);
    }

    /**
     * Brings the table up to date. Presets that have no number yet are appended: saved ones by name, and then
     * {@code extras}. Numbers move only if the configuration's list has changed, which then comes first.
     *
     * @param saved the saved presets' files, by their normal names
     * @param extras factory presets that are listed although the configuration does not name them
     */
    public ProgramNumbers arranged(List<String> newConfigured, Map<String, String> saved, List<String> extras) {
        Set<String> others = keys(newConfigured);
        others.addAll(extras);
        Predicate<String> exists = name -> saved.containsKey(Names.normal(name)) || others.contains(Names.normal(name));
        List<String> table = new ArrayList<>(names);
        table.replaceAll(name -> afterRename(name, saved));
        if (!newConfigured.equals(configured)) {
            table = laidOutAnew(table, newConfigured, exists);
        }
        Set<String> numbered = keys(table);
        List<String> added = new ArrayList<>();
        saved.forEach((key, file) -> {
            if (numbered.add(key)) {
                added.add(SavedPresets.nameOf(file));
            }
        });
        added.sort(null);
        extras.stream().filter(numbered::add).forEach(added::add);
        for (String name : added) {
            append(table, name, exists);
        }
        return new ProgramNumbers(newConfigured, table);
    }

    private static String afterRename(String entry, Map<String, String> saved) {
        int divide = entry.indexOf(RENAMING);
        if (divide < 0) {
            return entry;
        }
        String newName = entry.substring(0, divide);
        return saved.containsKey(Names.normal(newName)) ? newName : entry.substring(divide + 1);
    }

    /** Saved presets that have just left the configuration's list go last, so that the others keep their order. */
    private List<String> laidOutAnew(List<String> table, List<String> newConfigured, Predicate<String> exists) {
        Set<String> placed = keys(newConfigured);
        Set<String> wasConfigured = keys(configured);
        List<String> anew = new ArrayList<>(newConfigured);
        List<String> last = new ArrayList<>();
        for (String name : table) {
            if (exists.test(name) && placed.add(Names.normal(name))) {
                (wasConfigured.contains(Names.normal(name)) ? last : anew).add(name);
            }
        }
        anew.addAll(last);
        return anew;
    }

    private static Set<String> keys(List<String> names) {
        Set<String> keys = new HashSet<>();
        for (String name : names) {
            keys.add(Names.normal(name));
        }
        return keys;
    }

    /** Gives a name the number after the last preset that exists; if the table is full, the first that is vacant. */
    private static void append(List<String> table, String name, Predicate<String> exists) {
        while (!table.isEmpty() && !exists.test(table.get(table.size() - 1))) {
            table.remove(table.size() - 1);
        }
        if (table.size() < MAX_NUMBERS) {
            table.add(name);
        } else {
            table.stream().filter(exists.negate()).findFirst().ifPresent(gone -> table.set(table.indexOf(gone), name));
        }
    }

    /** Moves a preset to a number. If another has it, those between the two numbers shift by one. */
    public ProgramNumbers moved(int from, int to, boolean vacant) {
        List<String> table = new ArrayList<>(names);
        if (vacant) {
            Collections.swap(table, from, to);
        } else {
            table.add(to, table.remove(from));
        }
        return new ProgramNumbers(configured, table);
    }

    /** The table to store before a preset's file is renamed; {@link #arranged} settles it afterwards. */
    public ProgramNumbers renaming(int number, String newName) {
        List<String> table = new ArrayList<>(names);
        table.replaceAll(name -> Names.normal(name).equals(Names.normal(newName)) ? "" : name);
        table.set(number, newName + RENAMING + names.get(number));
        return new ProgramNumbers(configured, table);
    }

    String text() {
        return "# Pluckbox writes this file. To change a program number, use 'pluckbox ctl move'.\nversion = " + VERSION
                + "\nconfigured = " + listText(configured) + "\nprograms = " + listText(names) + "\n";
    }

    private static String listText(List<String> names) {
        return names.stream().map(PresetFile::quoted).collect(Collectors.joining(", ", "[", "]"));
    }

    public static ProgramNumbers read(Path file) {
        TomlSection toml = TomlSection.parse(
                InputFile.read(file, TomlSection.MAX_BYTES),
                file.toString(),
                "table of program numbers",
                VERSION,
                List.of("configured", "programs"));
        return new ProgramNumbers(
                toml.list("configured", MAX_NUMBERS, Object::toString),
                toml.list("programs", MAX_NUMBERS, Object::toString));
    }
}
