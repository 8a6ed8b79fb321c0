package pluckbox.firmware.internal.workshop;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import pluckbox.config.BadInputException;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.DesignProgress;
import pluckbox.dsp.internal.design.string.RecordedNote;
import pluckbox.dsp.internal.design.take.Pluck;
import pluckbox.dsp.internal.design.take.PluckFinder;
import pluckbox.dsp.internal.design.take.PluckSelection;
import pluckbox.dsp.internal.voice.Voices;

/**
 * The usable notes of some recordings.
 *
 * @param notes every take, by key and from soft to loud
 * @param skipped the files and sounds that were left out, each with its reason
 * @param warnings what cannot be trusted, and what to record differently
 */
record NoteSet(List<RecordedNote> notes, List<String> skipped, List<String> warnings) {
    private static final int MAX_LISTED = 6;

    /** Throws a {@link BadInputException} if no note is usable. One bad file among good ones is only skipped. */
    static NoteSet read(List<Path> files, DesignProgress progress) {
        PluckSelection selection = new PluckSelection();
        List<String> skipped = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            Path path = files.get(i);
            double done = i;
            String stage = "finding notes in " + path.getFileName();
            progress.report(stage, done / files.size());
            try {
                skipped.addAll(
                        scan(path, selection, fraction -> progress.report(stage, (done + fraction) / files.size())));
            } catch (BadInputException e) {
                skipped.add(String.valueOf(e.getMessage()));
            } catch (DesignException e) {
                skipped.add(path + ": " + e.getMessage());
            }
        }
        selection
                .prune()
                .forEach(rejection -> skipped.add(rejection.pluck().note().label() + ": " + rejection.reason()));
        if (selection.surplus() > 0) {
            skipped.add(selection.surplus() + " repeated takes: a fit uses at most " + PluckSelection.MAX_SECONDS
                    + " s of notes");
        }
        List<Pluck> plucks = selection.plucks();
        if (plucks.isEmpty()) {
            throw new BadInputException("no note is left to fit; record single plucked notes, and let each ring ("
                    + String.join("; ", skipped) + ")");
        }
        return new NoteSet(plucks.stream().map(Pluck::note).toList(), skipped, RecordingAdvice.forNotes(plucks));
    }

    /** Adds the plucks of one file to the selection, and returns a line for each kind of sound that it passed over. */
    private static List<String> scan(Path path, PluckSelection selection, DoubleConsumer progress) {
        Map<String, List<String>> times = new LinkedHashMap<>();
        List<Integer> keys = new ArrayList<>();
        PluckFinder.Listener listener = new PluckFinder.Listener() {
            @Override
            public void found(Pluck pluck) {
                int key = pluck.note().key();
                if (key < Voices.LOWEST_NOTE || key > Voices.HIGHEST_NOTE) {
                    passedOver(pluck.note().startSeconds(), "it is outside notes 21 to 108");
                } else {
                    keys.add(key);
                    selection.add(pluck);
                }
            }

            @Override
            public void passedOver(double seconds, String reason) {
                times.computeIfAbsent(reason, key -> new ArrayList<>()).add(RecordedNote.clockTime(seconds));
            }
        };
        PluckFinder.scan(Recording.read(path, 0), String.valueOf(path.getFileName()), listener, progress);
        boolean oneSound =
                keys.isEmpty() && times.values().stream().mapToInt(List::size).sum() == 1;
        return times.entrySet().stream()
                .map(entry -> path + (oneSound ? "" : " at " + firstFew(entry.getValue())) + ": " + entry.getKey())
                .toList();
    }

    static String firstFew(List<String> items) {
        String shown = String.join(", ", items.subList(0, Math.min(items.size(), MAX_LISTED)));
        return items.size() > MAX_LISTED ? shown + " and " + (items.size() - MAX_LISTED) + " more" : shown;
    }

    void printRemarks(PrintWriter err) {
        Stream.concat(
                        skipped.stream().map(text -> "skipped " + text),
                        warnings.stream().map(text -> "warning: " + text))
                .forEach(text -> err.println("pluckbox: " + text.replaceAll("\\p{Cc}", "?")));
    }
}
