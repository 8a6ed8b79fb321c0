package pluckbox.config.internal.workshop;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TextDecoder;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.string.Envelope;
import pluckbox.dsp.internal.design.string.EnvelopeFigures;
import pluckbox.dsp.internal.math.RealTimeMath;

/** A body as resonators, wood and spectral envelopes: the form of the factory bodies, and of {@code string fit --figures}. */
public final class EnvelopeFile {
    private static final int VERSION = 2;
    private static final int MAX_POINTS = 256;
    private static final String ENVELOPE = "envelope";

    private static final String PICK_POSITION = "pick_position";
    private static final String BLOOM = "bloom";

    public static final List<String> KEYS = Stream.concat(
                    Stream.of("resonators", PICK_POSITION, BLOOM, ENVELOPE), WoodText.KEYS.stream())
            .toList();

    private static final List<String> ENVELOPE_KEYS = Stream.concat(
                    Stream.of("note", "samples", "hz", "db"), WoodText.STRIKE_KEYS.stream())
            .toList();

    private EnvelopeFile() {}

    /** Whether a TOML file has this form, and not that of a table of modes. */
    public static boolean isOne(Path file) {
        return Names.normal(file.toString()).endsWith(".toml")
                && Pattern.compile("(?im)^\\s*\\[\\[\\s*envelope\\s*]]")
                        .matcher(TextDecoder.decode(InputFile.read(file, TomlSection.MAX_BYTES), file.toString()))
                        .find();
    }

    public static EnvelopeFigures read(Path file) {
        TomlSection toml = TomlSection.parse(
                InputFile.read(file, TomlSection.MAX_BYTES), file.toString(), "body's figures", VERSION, KEYS);
        List<TomlSection> sections = toml.sections(ENVELOPE, EnvelopeFigures.MAX_ENVELOPES, ENVELOPE_KEYS);
        List<Envelope> envelopes = sections.stream().map(EnvelopeFile::envelope).toList();
        if (envelopes.isEmpty()
                || envelopes.stream().mapToInt(Envelope::note).distinct().count() < envelopes.size()) {
            throw toml.error(ENVELOPE, "there must be at least one envelope, and no note twice");
        }
        return new EnvelopeFigures(
                toml.has("resonators") ? toml.list("resonators", Body.MAX_MODES, EnvelopeFile::resonator) : List.of(),
                envelopes,
                toml.number(PICK_POSITION, Parameter.PICK_POSITION.min(), Parameter.PICK_POSITION.max(), 0),
                toml.has(BLOOM) ? toml.list(BLOOM, BodyFilter.MAX_BLOOM, EnvelopeFile::diffuser) : List.of(),
                WoodText.read(toml, sections));
    }

    private static Diffuser diffuser(Object row) {
        double[] cells = TomlSection.asNumbers("a row of bloom, [ms, gain],", row, 2, 2);
        double millis =
                Numbers.within("the ms in bloom", cells[0], 1e3 * Diffuser.MIN_SECONDS, 1e3 * Diffuser.MAX_SECONDS);
        return new Diffuser(
                millis / 1e3, Numbers.within("a gain in bloom", cells[1], -Diffuser.MAX_GAIN, Diffuser.MAX_GAIN));
    }

    /** The peak is 1 + isolation / bandwidth. */
    private static Mode resonator(Object row) {
        double[] cells = TomlSection.asNumbers("a resonator, [Hz, Q, dB],", row, 3, 3);
        double hz = Numbers.within("a resonator's Hz", cells[0], Mode.MIN_HZ, Mode.MAX_HZ);
        double q = Numbers.within("a resonator's Q", cells[1], Mode.MIN_Q, Mode.MAX_Q);
        double peak = RealTimeMath.gainOfDecibels(Numbers.within("a resonator's dB", cells[2], 0.1, 30));
        return new Mode(hz, q, q, Math.min(Mode.MAX_ISOLATION_HZ, (peak - 1) * hz / q));
    }

    private static Envelope envelope(TomlSection toml) {
        double[] hz = toml.get("hz", value -> TomlSection.asNumbers("hz", value, 1, MAX_POINTS));
        if (IntStream.range(0, hz.length).anyMatch(i -> hz[i] <= (i == 0 ? 0 : hz[i - 1]))) {
            throw toml.error("hz", "hz must rise, from above 0");
        }
        double[] decibels = toml.get(
                "db",
                value -> Arrays.stream(TomlSection.asNumbers("db", value, hz.length, hz.length))
                        .map(level -> Numbers.within("each of db", level, -150, 50))
                        .toArray());
        int note = toml.whole("note", 0, 127);
        return new Envelope(
                note,
                toml.has("samples") ? toml.whole("samples", 32, Envelope.MOST_SAMPLES) : Envelope.usualSamples(note),
                hz,
                decibels);
    }

    public static String text(EnvelopeFigures figures) {
        StringBuilder text = new StringBuilder("version = " + VERSION
                + "\n\n# Hz, Q, and the dB that each adds at its peak; the air mode first.\nresonators = [\n");
        for (Mode mode : figures.resonators()) {
            text.append("  ")
                    .append(Numbers.list(
                            3, mode.hz(), mode.q(), 2 * Signals.decibels(1 + mode.isolationHz() / mode.bandwidthHz())))
                    .append(",\n");
        }
        text.append("]\n");
        if (figures.pickPosition() > 0) {
            text.append("\n" + PICK_POSITION + " = " + Numbers.format(figures.pickPosition()) + "\n");
        }
        text.append(figures.bloom().stream()
                .map(diffuser -> Numbers.list(3, 1e3 * diffuser.seconds(), diffuser.gain()))
                .collect(Collectors.joining(
                        ", ", "\n# The ms and the gain of each allpass.\n" + BLOOM + " = [", "]\n")));
        Wood wood = figures.wood();
        text.append(wood == null ? "" : WoodText.text(wood));
        for (Envelope envelope : figures.envelopes()) {
            text.append("\n[[envelope]]\nnote = ")
                    .append(envelope.note())
                    .append("\nsamples = ")
                    .append(envelope.samples());
            text.append("\nhz = ").append(Numbers.list(4, envelope.hz()));
            text.append("\ndb = ")
                    .append(Numbers.list(
                            3,
                            Arrays.stream(envelope.decibels())
                                    .map(level -> Math.rint(2 * level) / 2)
                                    .toArray()))
                    .append('\n');
            text.append(wood == null ? "" : WoodText.strikeText(wood, envelope.note()));
        }
        return text.toString();
    }
}
