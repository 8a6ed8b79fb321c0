package pluckbox.config.internal.sound;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.TextDecoder;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.internal.math.RealTimeMath;

/** A tone filter as it is stored: its rate, and its second-order sections. */
public final class ToneFile {
    public static final int VERSION = 1;

    private static final int SNIFFED_BYTES = 1_024;

    /** The impulse response from which each such tone was fitted, so that it can be fitted again at another rate. */
    private static final Map<Cascade, Path> RESPONSES = new ConcurrentHashMap<>();

    private ToneFile() {}

    /** Reads a tone file or an impulse response, resolving its path against {@code folder}. {@code none} gives no filter. */
    public static Cascade load(String file, Path folder) {
        if (Names.normal(file).equals(BodyFile.NONE)) {
            return Cascade.NONE;
        }
        Path path = InputFile.resolve(folder, file);
        if (TextDecoder.isText(InputFile.head(path, SNIFFED_BYTES))) {
            return parse(InputFile.read(path, TomlSection.MAX_BYTES), path);
        }
        return fitted(path, Cascade.NONE.rateHz());
    }

    /** If the patch's tone is an impulse response, fits it at the given rate, which is more exact than mapping it. */
    public static Patch fittedAt(int rateHz, Patch patch) {
        Path path = RESPONSES.isEmpty() || patch.tone().rateHz() == rateHz ? null : RESPONSES.get(patch.tone());
        return path == null ? patch : patch.withTone(fitted(path, rateHz));
    }

    private static Cascade fitted(Path response, int rateHz) {
        Cascade tone = parse(ImpulseResponseTones.fit(response, rateHz), response);
        RESPONSES.put(tone, response);
        return tone;
    }

    private static Cascade parse(byte[] bytes, Path path) {
        TomlSection toml = TomlSection.parse(bytes, path.toString(), "tone", VERSION, List.of("rate", "sections"));
        Cascade tone = new Cascade(
                toml.whole("rate", Cascade.MIN_RATE_HZ, Cascade.MAX_RATE_HZ),
                toml.list("sections", Cascade.MAX_SECTIONS, ToneFile::section));
        double peak = tone.peakGain();
        if (!(peak > 1e-6 && peak <= RealTimeMath.gainOfDecibels(Cascade.MAX_GAIN_DB))) {
            throw toml.error(
                    "sections",
                    "the filter's peak must be from -120 to " + Cascade.MAX_GAIN_DB + " dB; scale one section's b");
        }
        return tone;
    }

    private static Section section(Object row) {
        double[] c = TomlSection.asNumbers("a section, [b0, b1, b2, a1, a2],", row, 5, 5);
        Section section = new Section(c[0], c[1], c[2], c[3], c[4]);
        if (!section.isStable()) {
            throw new BadInputException(
                    "the section " + Arrays.toString(c) + " is not stable; its poles must lie inside the unit circle");
        }
        return section;
    }

    public static String text(Cascade tone) {
        return tone.sections().stream()
                .map(part -> "  " + List.of(part.b0(), part.b1(), part.b2(), part.a1(), part.a2()) + ",\n")
                .collect(Collectors.joining(
                        "",
                        "version = " + VERSION + "\nrate = " + tone.rateHz()
                                + "\n\n# b0, b1, b2, a1, a2\nsections = [\n",
                        "]\n"));
    }
}
