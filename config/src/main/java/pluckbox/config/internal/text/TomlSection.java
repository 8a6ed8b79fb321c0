package pluckbox.config.internal.text;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import pluckbox.config.BadInputException;

/** A TOML file, or one table of an array in it: keys are dotted and in any letter case, and errors name their line. */
public final class TomlSection {
    public static final int MAX_BYTES = 1 << 20;

    private static final String VERSION = "version";
    /** The spellings of a boolean: even indices mean false and odd ones true. */
    public static final List<String> FLAGS = List.of("off", "on", "false", "true", "no", "yes", "0", "1");

    private final String label;
    private final TomlSource source;
    private final int firstLine;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private int statedVersion;

    /** A value and its line number. */
    private record Entry(Object value, int line) {}

    private TomlSection(String label, TomlSource source, int firstLine, TomlTable table) {
        this.source = source;
        this.label = label;
        this.firstLine = firstLine;
        for (List<String> path : table.keyPathSet()) {
            String key = Names.normal(String.join(".", path));
            TomlPosition position = table.inputPositionOf(path);
            Entry entry = new Entry(
                    Objects.requireNonNull(table.get(path)), position == null ? firstLine : source.line(position));
            Entry duplicate = entries.put(key, entry);
            if (duplicate != null) {
                throw at(Math.max(entry.line, duplicate.line), "'" + key + "' is given twice; remove one");
            }
        }
    }

    /**
     * Parses a file, and checks its version and its keys.
     *
     * @param kind what the file is, for messages
     */
    public static TomlSection parse(byte[] bytes, String label, String kind, int version, Collection<String> keys) {
        return parse(bytes, label, kind).checked(kind, version, keys);
    }

    /** Parses a file of any kind. */
    public static TomlSection parse(byte[] bytes, String label, String kind) {
        TomlSource source = TomlSource.of(TextDecoder.decode(bytes, label), label);
        TomlParseResult result;
        try {
            result = Toml.parse(source.text());
        } catch (StackOverflowError e) {
            throw new BadInputException(label + ": its brackets nest too deeply; check that it is a " + kind, e);
        }
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            throw new BadInputException(label + ":" + source.line(error.position()) + ": " + error.getMessage()
                    + "; write key = value, with text in straight quotes and decimals with a point");
        }
        return new TomlSection(label, source, 1, result);
    }

    private TomlSection checked(String kind, int version, Collection<String> keys) {
        if (!has(VERSION)) {
            throw at(1, "it gives no version; a " + kind + " starts with: version = " + version);
        }
        int found = whole(VERSION, 1, Integer.MAX_VALUE);
        if (found > version) {
            throw error(
                    VERSION,
                    "this " + kind + " has version " + found + ", and this Pluckbox reads up to " + version
                            + "; update Pluckbox");
        }
        entries.remove(VERSION);
        statedVersion = found;
        return allowing(keys);
    }

    /** The version that a checked file gives. */
    public int version() {
        return statedVersion;
    }

    private TomlSection allowing(Collection<String> keys) {
        for (String key : entries.keySet()) {
            if (!keys.contains(key)) {
                throw error(key, Names.unknown("key", key, keys));
            }
        }
        return this;
    }

    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** Converts a required value. An error from the converter is prefixed with the file and line. */
    public <T> T get(String key, Function<Object, T> converter) {
        Entry entry = entries.get(key);
        if (entry == null) {
            throw at(firstLine, "'" + key + "' is missing; add it");
        }
        try {
            return converter.apply(entry.value);
        } catch (BadInputException e) {
            throw error(key, String.valueOf(e.getMessage()));
        }
    }

    public double number(String key, double min, double max) {
        return get(key, value -> Numbers.within(key, asNumber(key, value), min, max));
    }

    public double number(String key, double min, double max, double fallback) {
        return has(key) ? number(key, min, max) : fallback;
    }

    public int whole(String key, int min, int max) {
        return get(key, value -> Numbers.wholeWithin(key, asNumber(key, value), min, max));
    }

    /** Converts text; a bare number counts as its digits. */
    public <T> T text(String key, Function<String, T> converter) {
        return get(key, value -> converter.apply(asText(key, value)));
    }

    public int whole(String key, int min, int max, int fallback) {
        return has(key) ? whole(key, min, max) : fallback;
    }

    /** Reads a boolean, which is false if the key is absent. */
    public boolean flag(String key) {
        return has(key) && text(key, text -> FLAGS.indexOf(Names.require("value of " + key, text, FLAGS)) % 2 == 1);
    }

    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        return text(key, text -> Names.choice(key, text, type));
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        return has(key) ? choice(key, fallback.getDeclaringClass()) : fallback;
    }

    /** Converts each item of a list of at most {@code max}. */
    public <T> List<T> list(String key, int max, Function<Object, T> converter) {
        return get(key, value -> asList(key, value, max).stream().map(converter).toList());
    }

    /** The tables of an array like {@code [[key]]}; none if it is absent. */
    public List<TomlSection> sections(String key, int max, Collection<String> keys) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return List.of();
        }
        List<TomlTable> tables = list(key, max, item -> {
            if (item instanceof TomlTable table) {
                return table;
            }
            throw new BadInputException(key + " must be tables, each under [[" + key + "]]");
        });
        return IntStream.range(0, tables.size())
                .mapToObj(i -> new TomlSection(
                                label, source, source.line(((TomlArray) entry.value).inputPositionOf(i)), tables.get(i))
                        .allowing(keys))
                .toList();
    }

    public static double asNumber(String name, Object value) {
        return value instanceof Number number ? number.doubleValue() : Numbers.parse(name, asText(name, value));
    }

    public static String asText(String name, Object value) {
        if (value instanceof TomlArray || value instanceof TomlTable) {
            throw new BadInputException(name + " must be a single value, without brackets");
        }
        return value.toString().strip();
    }

    public static List<Object> asList(String name, Object value, int max) {
        if (!(value instanceof TomlArray array) || array.size() > max) {
            throw new BadInputException(name + " must be a list in [brackets], of at most " + max);
        }
        return array.toList();
    }

    public static double[] asNumbers(String name, Object value, int least, int most) {
        if (!(value instanceof TomlArray array) || array.size() < least || array.size() > most) {
            throw new BadInputException(
                    name + " must be a list of " + (least == most ? "" : least + " to ") + most + " numbers");
        }
        return array.toList().stream()
                .mapToDouble(item -> Numbers.parse("each number of " + name, asText(name, item)))
                .toArray();
    }

    public BadInputException error(String key, String message) {
        return at(line(key), message);
    }

    /** The line of a key, or the first line of the table if the key is absent. */
    public int line(String key) {
        Entry entry = entries.get(key);
        return entry == null ? firstLine : entry.line;
    }

    private BadInputException at(int line, String message) {
        return new BadInputException(label + ":" + line + ": " + message);
    }
}
