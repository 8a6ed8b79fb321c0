package pluckbox.firmware.internal.workshop;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.TextDecoder;
import pluckbox.hal.internal.decode.SoundDecoder;
import pluckbox.hal.internal.midi.MidiFile;

/** The kinds of file that Pluckbox reads. */
public enum FileKind {
    BODY,
    MIDI,
    SOUND,
    SCALE,
    MAPPING,
    TABLE,
    TOML;

    private static final int SNIFFED_BYTES = 1 << 14;
    private static final Pattern ASSIGNMENT = Pattern.compile("(?im)^\\s*\"?version\"?\\s*=");
    private static final Pattern PAIR = Pattern.compile("(?m)^\\W*\\d[^\\s,;]*[\\s,;]+[-+(\"]*\\.?\\d|^\\s*GraphicEQ");

    /** Goes by a file's content. Its name decides only if the content fits no kind, so that the error suits it. */
    public static FileKind of(Path path) {
        byte[] head = InputFile.head(path, SNIFFED_BYTES);
        if (MidiFile.isMidi(head)) {
            return MIDI;
        }
        if (new String(head, StandardCharsets.ISO_8859_1).startsWith("PLUCKBDY")) {
            return BODY;
        }
        if (!TextDecoder.isText(head)) {
            return SoundDecoder.isSound(path) ? SOUND : byName(path).orElse(TOML);
        }
        String text = TextDecoder.decode(head, path.toString());
        if (ASSIGNMENT.matcher(text).find()) {
            return TOML;
        }
        return scala(text).or(() -> byName(path)).orElse(PAIR.matcher(text).find() ? TABLE : TOML);
    }

    /** A mapping starts with seven lone numbers, the sixth a frequency. A scale has a title, a count, and that many pitches. */
    private static Optional<FileKind> scala(String text) {
        List<String> lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.startsWith("!"))
                .map(line -> line.replaceFirst("\\s*!.*", ""))
                .toList();
        List<String> filled = lines.stream().filter(line -> !line.isEmpty()).toList();
        boolean header = filled.size() >= 7
                && IntStream.range(0, 7).allMatch(i -> filled.get(i).matches(i == 5 ? "[\\d.]+" : "-?\\d+"));
        if (header) {
            return Optional.of(MAPPING);
        }
        boolean scale = lines.size() > 2
                && lines.get(1).matches("\\d{1,5}")
                && lines.get(2).matches("-?[\\d.]+(\\s*/\\s*\\d+)?(\\s.*)?");
        return scale ? Optional.of(SCALE) : Optional.empty();
    }

    private static Optional<FileKind> byName(Path path) {
        return switch (Names.normal(path.toString()).replaceFirst(".*\\.", "")) {
            case "body" -> Optional.of(BODY);
            case "scl" -> Optional.of(SCALE);
            case "kbm" -> Optional.of(MAPPING);
            case "mid", "midi", "rmi", "kar" -> Optional.of(MIDI);
            case "toml" -> Optional.of(TOML);
            default -> SoundDecoder.isSound(path) ? Optional.of(SOUND) : Optional.empty();
        };
    }
}
