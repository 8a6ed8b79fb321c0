package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.config.internal.workshop.EnvelopeFile;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.string.EnvelopeFigures;
import pluckbox.dsp.internal.design.string.InstrumentFit;
import pluckbox.dsp.internal.design.string.Loudness;
import pluckbox.dsp.internal.design.string.RecordedNote;
import pluckbox.dsp.internal.voice.Voices;
import pluckbox.firmware.internal.report.Page;
import pluckbox.firmware.internal.report.Spectrogram;

/** {@code pluckbox string fit}. */
@Command(name = "fit", description = "Make a preset, and a body beside it, from a few recorded notes.")
final class StringFitCommand implements Callable<Integer> {
    private static final double SHOWN_SECONDS = 2;
    private static final double ATTACK_SECONDS = 0.15;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "NOTE.wav", description = "One plucked note to a file, in any order.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "PRESET.toml",
            description = "The preset to write.")
    private Path output;

    @Option(names = "--figures", paramLabel = "OUT.toml", description = "Also write the body as figures to edit.")
    private @Nullable Path figures;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Also write a page with plots and sound.")
    private @Nullable Path report;

    /** A note, and the file that it came from. */
    private record Source(Path path, RecordedNote note) {}

    private final TreeMap<Integer, Source> sources = new TreeMap<>();
    private final List<String> skipped = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        String name = String.valueOf(output.getFileName()).replaceFirst("(?i)(?<=.)\\.toml$", "");
        Path body = output.resolveSibling(name + ".body");
        List<String> lines = new ArrayList<>();
        try (Outputs outputs = new Outputs(inputs.toArray(Path[]::new))) {
            Stream.of(output, body, figures, report).forEach(outputs::reserve);
            inputs.forEach(this::read);
            if (sources.isEmpty()) {
                throw new BadInputException(
                        "no note is left to fit; record single plucked notes (" + String.join("; ", skipped) + ")");
            }
            InstrumentFit fit = InstrumentFit.of(
                    name, sources.values().stream().map(Source::note).toList());
            sources.values().forEach(source -> lines.add(describe(source, fit.patch())));
            outputs.write(body, () -> BodyFile.encode(fit.patch().body()));
            outputs.writeText(
                    output,
                    () -> new PresetFile(fit.patch(), "Fitted to " + sources.size() + " recorded notes")
                            .text("./" + name + ".body"));
            outputs.writeText(figures, () -> EnvelopeFile.text(fit.figures()));
            outputs.write(report, () -> page(name, fit.patch()).bytes());
            outputs.commit();
        }
        skipped.forEach(
                text -> spec.commandLine().getErr().println("pluckbox: skipped " + text.replaceAll("\\p{Cc}", "?")));
        lines.forEach(spec.commandLine().getOut()::println);
        spec.commandLine().getOut().println("wrote " + output + " and " + body + "; keep them together");
        return 0;
    }

    private void read(Path path) {
        Recording recording = Recording.read(path, 0);
        try {
            RecordedNote note = RecordedNote.of(recording.samples(), recording.rateHz());
            Source twin = sources.get(note.key());
            if (twin != null) {
                throw new DesignException("it is note " + note.key() + " again, after " + twin.path);
            }
            if (note.key() < Voices.LOWEST_NOTE
                    || note.key() > Voices.HIGHEST_NOTE
                    || sources.size() == EnvelopeFigures.MAX_ENVELOPES) {
                throw new DesignException(
                        "an instrument takes at most " + EnvelopeFigures.MAX_ENVELOPES + " notes, from 21 to 108");
            }
            sources.put(note.key(), new Source(path, note));
        } catch (DesignException e) {
            skipped.add(path + ": " + e.getMessage());
        }
    }

    private static String describe(Source source, Patch patch) {
        RecordedNote note = source.note;
        double distance = note.grid().distanceTo(note.gridOf(Loudness.play(patch, note.key(), SHOWN_SECONDS + 0.1)));
        return String.format(
                Locale.ROOT,
                "%s: note %d, %+.0f cents (%.2f Hz), stiffness %.1e, distance %.1f dB",
                source.path.getFileName(),
                note.key(),
                100 * (note.pitch().note() - note.key()),
                note.pitch().hz(),
                note.pitch().stiffness(),
                distance);
    }

    private Page page(String name, Patch patch) {
        Page page = new Page("Instrument " + name);
        skipped.forEach(text -> page.text("Skipped " + text));
        for (Source source : sources.values()) {
            double[] model = Loudness.play(patch, source.note.key(), SHOWN_SECONDS);
            double[] recorded = Arrays.copyOf(source.note.sound(), model.length);
            page.heading("Note " + source.note.key()).text(describe(source, patch));
            page.sound("Recording", ExcitationTable.faded(recorded, model.length))
                    .sound("Model, in tune", ExcitationTable.faded(model, model.length));
            page.pair(
                    Spectrogram.of("Recording", recorded, SHOWN_SECONDS, 4_096, false),
                    Spectrogram.of("Model", model, SHOWN_SECONDS, 4_096, false));
            page.pair(
                    Spectrogram.of("Recorded attack", recorded, ATTACK_SECONDS, 1_024, false),
                    Spectrogram.of("Model's attack", model, ATTACK_SECONDS, 1_024, false));
        }
        return page;
    }
}
