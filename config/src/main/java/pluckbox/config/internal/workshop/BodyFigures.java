package pluckbox.config.internal.workshop;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.body.BodyFactoring;
import pluckbox.dsp.internal.design.body.BodyOptions;
import pluckbox.dsp.internal.design.body.BodyTarget;
import pluckbox.dsp.internal.design.body.DenseModes;
import pluckbox.dsp.internal.design.body.ModalFigures;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * A body described by its modes, read from a plain table or from TOML as in config/bodies.
 *
 * @param options the default options, overridden by those in the file
 */
public record BodyFigures(BodyTarget target, BodyOptions options) {
    private static final int VERSION = 1;
    private static final int MAX_MODES = ModeTable.MAX_MODES;
    private static final List<String> KEYS = List.of(
            "table_samples",
            "resonators",
            "max_q",
            "gain_db",
            "modes",
            "dense.from_hz",
            "dense.to_hz",
            "dense.spacing_hz",
            "dense.q",
            "dense.level_db",
            "dense.db_per_octave",
            "voicing");

    public static BodyFigures read(Path file) {
        return read(file, remark -> {});
    }

    /** {@code remarks} is told which columns of a plain table were taken. */
    public static BodyFigures read(Path file, Consumer<String> remarks) {
        if (Names.normal(file.toString()).endsWith(".toml")) {
            return readToml(file);
        }
        List<double[]> rows = ModeTable.read(file, remarks);
        try {
            return new BodyFigures(ModalFigures.of(peaks(rows)).target().levelled(0), BodyOptions.DEFAULTS);
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    public Body body() {
        return BodyFactoring.of(target, options).body();
    }

    /** Prints modes as a plain table that {@link #read} accepts. */
    public static String table(List<Peak> modes) {
        return modes.stream()
                .map(mode -> DoubleStream.of(
                                mode.hz(),
                                mode.q(),
                                Math.max(-400, 2 * Signals.decibels(mode.gain())),
                                Math.toDegrees(mode.phase()))
                        .mapToObj(Numbers::format)
                        .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("\n", "Hz, Q, dB, phase\n", "\n"));
    }

    /** Prints modes as TOML that {@link #read} accepts. */
    public static String toml(List<Peak> modes) {
        return table(modes)
                .lines()
                .skip(1)
                .map(row -> "  [" + row + "],\n")
                .collect(Collectors.joining("", "version = " + VERSION + "\n\n# Hz, Q, dB, phase\nmodes = [\n", "]\n"));
    }

    private static BodyFigures readToml(Path file) {
        TomlSection toml = TomlSection.parse(
                InputFile.read(file, TomlSection.MAX_BYTES), file.toString(), "table of modes", VERSION, KEYS);
        List<ModalFigures.Voicing> voicings =
                toml.sections("voicing", Body.MAX_TABLES, List.of("note", "modes_db", "dense_db")).stream()
                        .map(voicing -> new ModalFigures.Voicing(
                                voicing.whole("note", 0, 127),
                                voicing.number("modes_db", -60, 60, 0),
                                voicing.number("dense_db", -60, 60, 0)))
                        .toList();
        List<Peak> listed = toml.get(
                "modes",
                list -> peaks(TomlSection.asList("modes", list, MAX_MODES).stream()
                        .map(BodyFigures::row)
                        .toList()));
        ModalFigures figures = new ModalFigures(
                listed,
                toml.has("dense.from_hz") ? dense(toml).peaks() : List.of(),
                voicings.isEmpty() ? ModalFigures.of(listed).voicings() : voicings);
        BodyOptions usual = BodyOptions.DEFAULTS;
        return new BodyFigures(
                figures.target().levelled(toml.number("gain_db", -24, 12, 0)),
                usual.withSize(
                        toml.has("table_samples")
                                ? toml.whole("table_samples", BodyOptions.MIN_TABLE, BodyOptions.MAX_TABLE)
                                : usual.tableSamples(),
                        toml.has("resonators") ? toml.whole("resonators", 0, Body.MAX_MODES) : usual.modes(),
                        toml.number("max_q", 1, Mode.MAX_Q, usual.maxQ())));
    }

    private static double[] row(Object item) {
        double[] given = TomlSection.asNumbers("a mode, [Hz, Q, dB] or [Hz, Q, dB, degrees],", item, 3, 4);
        return ModeTable.checked(given);
    }

    /** Published modes have no phase. Their signs alternate, since equal signs put a deep notch between each pair. */
    private static List<Peak> peaks(List<double[]> rows) {
        if (rows.size() > MAX_MODES || rows.stream().noneMatch(row -> row[0] < Knock.RATE_HZ / 2.0)) {
            throw new BadInputException("a body needs 1 to " + MAX_MODES + " modes, with one below 24 kHz");
        }
        List<double[]> rising =
                rows.stream().sorted(Comparator.comparingDouble(row -> row[0])).toList();
        return IntStream.range(0, rising.size())
                .mapToObj(i -> {
                    double[] row = rising.get(i);
                    double phase = Double.isNaN(row[3]) ? Math.PI * (i % 2) : Math.toRadians(row[3]);
                    return new Peak(row[0], row[1], RealTimeMath.gainOfDecibels(row[2]), phase);
                })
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
