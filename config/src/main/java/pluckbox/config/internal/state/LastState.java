package pluckbox.config.internal.state;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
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
 * @param tuningHz the reference pitch, if it had been moved from the configured one
 * @param order the saved presets, oldest first, which numbers them in a folder that has no {@link ProgramNumbers} yet
 * @param learned each parameter's learned MIDI controller
 */
public record LastState(Patch patch, OptionalDouble tuningHz, List<String> order, Map<Parameter, Integer> learned) {
    /** The file holds a preset's keys, whose meaning depends on the version, so the two advance together. */
    static final int VERSION = PresetFile.VERSION;

    /** The last line. It finds a file that was cut off between two lines, which TOML alone would not. */
    private static final String CHECKSUM = "# checksum ";

    String text(String soundText) {
        String text =
                "# Pluckbox writes this file, and sets it aside if anything else has changed it.\nversion = " + VERSION
                        + "\nname = " + PresetFile.quoted(patch.name())
                        + "\nbypass = " + Math.round(patch.get(Parameter.BYPASS))
                        + (tuningHz.isPresent() ? "\ntuning = " + tuningHz.getAsDouble() : "")
                        + "\norder = " + order.stream().map(PresetFile::quoted).toList()
                        + "\nlearned = "
                        + new TreeMap<>(learned)
                                .entrySet().stream()
                                        .map(entry -> List.of(
                                                PresetFile.quoted(entry.getKey().key()), entry.getValue()))
                                        .toList()
                        + "\n" + soundText;
        return text + checksumLine(text);
    }

    private static String checksumLine(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return CHECKSUM + Long.toHexString(crc.getValue()) + "\n";
    }

    public static LastState read(Path file) {
        byte[] bytes = InputFile.read(file, TomlSection.MAX_BYTES);
        List<String> keys = Stream.concat(
                        PresetFile.KEYS.stream(), Stream.of("name", "bypass", "tuning", "order", "learned"))
                .toList();
        TomlSection toml = TomlSection.parse(bytes, file.toString(), "state file", VERSION, keys);
        String text = new String(bytes, StandardCharsets.UTF_8);
        int end = Math.max(0, text.lastIndexOf(CHECKSUM));
        if (!text.substring(end).equals(checksumLine(text.substring(0, end)))) {
            throw new BadInputException(file + ": it is cut off or has been changed");
        }
        Patch patch = PresetFile.read(toml, toml.get("name", Object::toString), InputFile.folderOf(file))
                .patch();
        Map<Parameter, Integer> learned = new EnumMap<>(Parameter.class);
        toml.list("learned", 128, pair -> TomlSection.asList("learned", pair, 2))
                .forEach(pair -> learned.put(
                        ParameterText.parameter(pair.get(0).toString()),
                        Numbers.wholeOr("a controller", pair.get(1).toString(), 0, 127, 0)));
        return new LastState(
                patch.with(Parameter.BYPASS, toml.whole("bypass", 0, 1)),
                toml.has("tuning")
                        ? OptionalDouble.of(toml.number("tuning", Parameter.TUNING.min(), Parameter.TUNING.max()))
                        : OptionalDouble.empty(),
                toml.list("order", SavedPresets.MAX_PRESETS, Object::toString),
                learned);
    }
}
