package pluckbox.config.internal.state;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;

/**
 * What comes back after a restart.
 *
 * @param patch the sound as it stood, with {@code bypass}
 * @param box the other parameters that no preset holds, where they had been moved from their configured values
 * @param order the saved presets, oldest first, which numbers them in a folder that has no {@link ProgramNumbers} yet
 * @param learned the assignments that were learned or freed
 * @param keyPitches the keys that MIDI has retuned, each with its note number and 14 bits of fraction
 */
public record LastState(
        Patch patch,
        Map<Parameter, Double> box,
        List<String> order,
        Map<ControlTarget, Assignment> learned,
        Map<Integer, Integer> keyPitches) {
    /** The one pitch that no key can have. */
    public static final int UNTUNED = (1 << 21) - 1;

    private static final int KEYS = 128;

    /** The file holds a preset's keys, whose meaning depends on the version, so the two advance together. */
    static final int VERSION = PresetFile.VERSION;

    /** The last line. It finds a file that was cut off between two lines, which TOML alone would not. */
    private static final String CHECKSUM = "# checksum ";

    String text(String soundText) {
        String text = "# Pluckbox writes this file, and sets it aside if anything else has changed it.\nversion = "
                + VERSION
                + "\nname = " + PresetFile.quoted(patch.name())
                + "\nbypass = " + Math.round(patch.get(Parameter.BYPASS))
                + pairs(
                        "box",
                        box.entrySet().stream()
                                .map(entry ->
                                        List.of(PresetFile.quoted(entry.getKey().key()), entry.getValue())))
                + "\norder = " + order.stream().map(PresetFile::quoted).toList()
                + pairs(
                        "learned",
                        learned.entrySet().stream()
                                .map(entry -> List.of(
                                        PresetFile.quoted(entry.getKey().key()),
                                        PresetFile.quoted(entry.getValue().text()))))
                + pairs("keys", keyPitches.entrySet().stream().map(entry -> List.of(entry.getKey(), entry.getValue())))
                + "\n" + soundText;
        return text + checksumLine(text);
    }

    private static String pairs(String key, Stream<List<?>> pairs) {
        return "\n" + key + " = " + pairs.map(Object::toString).sorted().toList();
    }

    /** Reads a list of pairs, which may be absent. */
    private static <K, V> Map<K, V> readPairs(
            TomlSection toml, String key, Function<String, K> first, BiFunction<K, String, V> second) {
        Map<K, V> read = new HashMap<>();
        if (toml.has(key)) {
            for (List<Object> pair : toml.list(key, 2 * KEYS, item -> TomlSection.asList(key, item, 2))) {
                K name = first.apply(pair.get(0).toString());
                read.put(name, second.apply(name, pair.get(1).toString()));
            }
        }
        return read;
    }

    private static String checksumLine(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return CHECKSUM + Long.toHexString(crc.getValue()) + "\n";
    }

    public static LastState read(Path file) {
        byte[] bytes = InputFile.read(file, TomlSection.MAX_BYTES);
        List<String> keys = Stream.concat(
                        PresetFile.KEYS.stream(),
                        Stream.of("name", "bypass", "tuning", "box", "order", "learned", "keys"))
                .toList();
        TomlSection toml = TomlSection.parse(bytes, file.toString(), "state file", VERSION, keys);
        String text = new String(bytes, StandardCharsets.UTF_8);
        int end = Math.max(0, text.lastIndexOf(CHECKSUM));
        if (!text.substring(end).equals(checksumLine(text.substring(0, end)))) {
            throw new BadInputException(file + ": it is cut off or has been changed");
        }
        Patch patch = PresetFile.read(toml, toml.get("name", Object::toString), InputFile.folderOf(file))
                .patch();
        Map<Parameter, Double> box = readPairs(
                toml,
                "box",
                ParameterText::parameter,
                (parameter, value) -> Numbers.numberOr(parameter.key(), value, parameter.min(), parameter.max(), 0));
        // Older files have the reference pitch as a key of its own.
        if (toml.has("tuning")) {
            box.put(Parameter.TUNING, toml.number("tuning", Parameter.TUNING.min(), Parameter.TUNING.max()));
        }
        return new LastState(
                patch.with(Parameter.BYPASS, toml.whole("bypass", 0, 1)),
                box,
                toml.list("order", SavedPresets.MAX_PRESETS, Object::toString),
                readPairs(toml, "learned", ControlTarget::named, Assignment::parse),
                readPairs(
                        toml,
                        "keys",
                        key -> Numbers.wholeOr("a key", key, 0, KEYS - 1, 0),
                        (key, pitch) -> Numbers.wholeOr("a pitch", pitch, 0, UNTUNED - 1, 0)));
    }

    /** Each key's pitch, or {@link #UNTUNED}. */
    public int[] pitchByKey() {
        return IntStream.range(0, KEYS)
                .map(key -> keyPitches.getOrDefault(key, UNTUNED))
                .toArray();
    }

    /** The parameters of the box, bypass aside, in which a patch differs from another. */
    public static Map<Parameter, Double> boxChanges(Patch from, Patch to) {
        return Stream.of(Parameter.values())
                .filter(parameter -> !parameter.isInPresets() && parameter != Parameter.BYPASS)
                .filter(parameter -> from.get(parameter) != to.get(parameter))
                .collect(Collectors.toMap(parameter -> parameter, to::get));
    }

    /** A sound with the box's parameters of another patch, bypass aside. */
    public static Patch withBoxOf(Patch sound, Patch box) {
        return with(sound, boxChanges(sound, box));
    }

    /** The stored sound. Of the box's parameters, those that had not been moved are as configured. */
    public Patch sound(Patch configured) {
        return with(withBoxOf(patch, configured), box);
    }

    private static Patch with(Patch patch, Map<Parameter, Double> values) {
        Patch result = patch;
        for (Map.Entry<Parameter, Double> value : values.entrySet()) {
            result = result.with(value.getKey(), value.getValue());
        }
        return result;
    }
}
