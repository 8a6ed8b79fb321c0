package pluckbox.config.internal.workshop;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.DenseModes;
import pluckbox.dsp.internal.design.ModalBody;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.signal.RealTimeMath;

/** Reads the figures of a body, as in config/bodies. */
public final class BodyFigures {
    private static final int VERSION = 1;
    private static final List<String> KEYS = List.of(
            "table_samples",
            "resonators",
            "max_q",
            "isolation_hz",
            "gain_db",
            "modes",
            "dense.from_hz",
            "dense.to_hz",
            "dense.spacing_hz",
            "dense.q",
            "dense.level_db",
            "dense.db_per_octave",
            "voicing");

    private BodyFigures() {}

    public static ModalBody read(Path file) {
        byte[] bytes = InputFile.read(file, TomlSection.MAX_BYTES);
        TomlSection toml = TomlSection.parse(bytes, file.toString(), "table of modes", VERSION, KEYS);
        double gainDb = toml.number("gain_db", -60, 60, 0);
        List<ModalBody.Voicing> voicings =
                toml.sections("voicing", Body.MAX_TABLES, List.of("note", "modes_db", "dense_db")).stream()
                        .map(voicing -> new ModalBody.Voicing(
                                voicing.whole("note", 0, 127),
                                gainDb + voicing.number("modes_db", -60, 60, 0),
                                gainDb + voicing.number("dense_db", -60, 60, 0)))
                        .toList();
        return new ModalBody(
                alternating(toml.list("modes", 1_000, BodyFigures::peak)),
                toml.has("dense.from_hz") ? dense(toml).peaks() : List.of(),
                voicings.isEmpty() ? List.of(new ModalBody.Voicing(60, gainDb, gainDb)) : voicings,
                toml.whole("resonators", 0, Body.MAX_MODES),
                toml.number("max_q", 1, Mode.MAX_Q),
                toml.number("isolation_hz", 1, Mode.MAX_ISOLATION_HZ),
                toml.whole("table_samples", 16, 65_536));
    }

    private static Peak peak(Object row) {
        List<Object> cells = TomlSection.asList("a mode", row, 3);
        if (cells.size() < 3) {
            throw new BadInputException("a mode must be [Hz, Q, dB]");
        }
        return new Peak(
                cell("a mode's Hz", cells.get(0), Mode.MIN_HZ, Mode.MAX_HZ),
                cell("a mode's Q", cells.get(1), Mode.MIN_Q, 10_000),
                RealTimeMath.gainOfDecibels(cell("a mode's dB", cells.get(2), -200, 200)));
    }

    private static double cell(String name, Object value, double min, double max) {
        return Numbers.within(name, TomlSection.asNumber(name, value), min, max);
    }

    /** Published modes have no phase. With like signs there would be a deep notch between each pair. */
    private static List<Peak> alternating(List<Peak> peaks) {
        return IntStream.range(0, peaks.size())
                .mapToObj(i -> new Peak(
                        peaks.get(i).hz(), peaks.get(i).q(), peaks.get(i).gain() * (i % 2 == 0 ? 1 : -1)))
                .toList();
    }

    private static DenseModes dense(TomlSection toml) {
        return new DenseModes(
                toml.number("dense.from_hz", Mode.MIN_HZ, Mode.MAX_HZ),
                toml.number("dense.to_hz", Mode.MIN_HZ, Mode.MAX_HZ),
                toml.number("dense.spacing_hz", 5, 5_000),
                toml.number("dense.q", 1, Mode.MAX_Q),
                toml.number("dense.level_db", -100, 40),
                toml.number("dense.db_per_octave", -24, 24));
    }
}
