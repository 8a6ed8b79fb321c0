package pluckbox.firmware.internal.workshop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.design.DesignProgress;
import pluckbox.dsp.internal.design.string.Loudness;
import pluckbox.dsp.internal.design.string.RecordedNote;
import pluckbox.dsp.internal.design.string.fit.InstrumentFit;
import pluckbox.dsp.internal.design.string.fit.Take;
import pluckbox.firmware.internal.report.Page;
import pluckbox.firmware.internal.report.Spectrogram;

/** How near a fitted instrument comes to each take, as lines for the terminal and as a page. */
final class FitReport {
    private static final double SHOWN_SECONDS = 2;
    private static final double ATTACK_SECONDS = 0.15;

    /** Each takes a megabyte of the page. */
    private static final int MOST_SHOWN = 8;

    private final NoteSet set;
    private final InstrumentFit fit;
    private final List<Take.Errors> errors = new ArrayList<>();

    FitReport(NoteSet set, List<Take> takes, InstrumentFit fit, DesignProgress progress) {
        this.set = set;
        this.fit = fit;
        for (int i = 0; i < takes.size(); i++) {
            progress.report("comparing", (double) i / takes.size());
            errors.add(takes.get(i).errorsOf(fit.patch(), fit.velocities()[i]));
        }
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(
                IntStream.range(0, errors.size()).mapToObj(this::describe).toList());
        lines.add(String.format(
                Locale.ROOT,
                "mean errors: spectrogram %.1f dB, wood %.1f dB, spike %.1f dB",
                mean(Take.Errors::spectrogram),
                mean(Take.Errors::wood),
                mean(Take.Errors::spike)));
        return lines;
    }

    private double mean(ToDoubleFunction<Take.Errors> error) {
        return errors.stream().mapToDouble(error).average().orElseThrow();
    }

    private String describe(int index) {
        RecordedNote note = set.notes().get(index);
        return String.format(
                Locale.ROOT,
                "%s: note %d, %+d cents (%.2f Hz), stiffness %.1e, velocity %d, distance %.1f dB",
                note.label().replaceAll("\\p{Cc}", "?"),
                note.key(),
                Math.round(100 * (note.pitch().note() - note.key())),
                note.pitch().hz(),
                note.pitch().stiffness(),
                fit.velocities()[index],
                errors.get(index).spectrogram());
    }

    Page page(String name) {
        Page page = new Page("Instrument " + name);
        set.skipped().forEach(text -> page.text("Skipped " + text));
        set.warnings().forEach(text -> page.text("Warning: " + text));
        shown().forEach(index -> addNote(page, index));
        page.heading("Every take");
        lines().forEach(page::text);
        return page;
    }

    /** One take that was fitted for each of some keys, spread over the range. */
    private IntStream shown() {
        TreeMap<Integer, Integer> byKey = new TreeMap<>();
        for (int i = 0; i < errors.size(); i++) {
            if (fit.velocities()[i] == InstrumentFit.VELOCITY) {
                byKey.putIfAbsent(set.notes().get(i).key(), i);
            }
        }
        List<Integer> indices = List.copyOf(byKey.values());
        int count = Math.min(MOST_SHOWN, indices.size());
        return IntStream.range(0, count).map(i -> indices.get(i * (indices.size() - 1) / Math.max(1, count - 1)));
    }

    private void addNote(Page page, int index) {
        RecordedNote note = set.notes().get(index);
        double[] model = Loudness.left(fit.patch(), note.key(), InstrumentFit.VELOCITY, SHOWN_SECONDS);
        double[] recorded = Arrays.copyOf(note.sound(), model.length);
        page.heading("Note " + note.key()).text(describe(index));
        page.sound("Recording", ExcitationTable.faded(recorded, model.length))
                .sound("Model, in tune", ExcitationTable.faded(model, model.length));
        page.pair(
                Spectrogram.of("Recording", recorded, SHOWN_SECONDS, 4_096, false),
                Spectrogram.of("Model", model, SHOWN_SECONDS, 4_096, false));
        page.pair(
                Spectrogram.of("Recorded attack", recorded, ATTACK_SECONDS, 1_024, false),
                Spectrogram.of("Model's attack", model, ATTACK_SECONDS, 1_024, false));
    }
}
