package pluckbox.firmware.internal.workshop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.take.Hum;
import pluckbox.dsp.internal.design.take.Pluck;
import pluckbox.dsp.internal.design.take.PluckSelection;

/** Says what cannot be trusted in a fit, and what to record differently. */
final class RecordingAdvice {
    /** With less signal-to-noise ratio than this, the noise hides a note's treble and the end of its decay. */
    private static final double NOISY_DB = 35;

    /** Weaker hum than this, relative to the sound, is removed without a word. */
    private static final double AUDIBLE_HUM_DB = -45;

    private RecordingAdvice() {}

    static List<String> forNotes(List<Pluck> plucks) {
        List<String> warnings = new ArrayList<>();
        plucks.stream()
                .flatMap(pluck ->
                        pluck.hum().filter(hum -> isAudible(hum, pluck.note().levelDb())).stream())
                .max(Comparator.comparingDouble(Hum::power))
                .ifPresent(hum -> warnings.add(forHum(hum)));
        double worst = plucks.stream().mapToDouble(Pluck::signalToNoiseDb).min().orElseThrow();
        add(
                warnings,
                plucks,
                pluck -> pluck.signalToNoiseDb() < NOISY_DB,
                String.format(Locale.ROOT, "noise is as little as %.0f dB below", worst),
                "the fit allows for it, but the treble and the late decay under it are estimates; record closer, or in a quieter room");
        add(
                warnings,
                plucks,
                Pluck::clipped,
                "there is clipping in",
                "it adds false treble; record again with less gain");
        add(
                warnings,
                plucks,
                Pluck::overlapped,
                "an earlier string overlaps",
                "the partials that they share cannot be trusted; damp each string before the next");
        add(
                warnings,
                plucks,
                pluck -> pluck.note().lengthSeconds() < PluckSelection.SHORT_SECONDS,
                "there is less than " + PluckSelection.SHORT_SECONDS + " s of",
                "the decay is an estimate; let each note ring for 3 s");
        return warnings;
    }

    static boolean isAudible(Hum hum, double levelDb) {
        return Signals.decibels(hum.power()) > levelDb + AUDIBLE_HUM_DB;
    }

    static String forHum(Hum hum) {
        return String.format(
                Locale.ROOT,
                "mains hum at %.1f Hz (%.0f dBFS) was removed; to avoid it, move away from power supplies, or record on battery",
                hum.hz(),
                Signals.decibels(hum.power()));
    }

    private static void add(
            List<String> warnings, List<Pluck> plucks, Predicate<Pluck> test, String fault, String advice) {
        List<String> keys = plucks.stream()
                .filter(test)
                .map(pluck -> String.valueOf(pluck.note().key()))
                .distinct()
                .toList();
        if (!keys.isEmpty()) {
            warnings.add(fault + (keys.size() == 1 ? " note " : " notes ") + NoteSet.firstFew(keys) + ": " + advice);
        }
    }
}
