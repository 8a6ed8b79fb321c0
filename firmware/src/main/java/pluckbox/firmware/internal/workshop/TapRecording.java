package pluckbox.firmware.internal.workshop;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.workshop.BodyFigures;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.body.Bands;
import pluckbox.dsp.internal.design.body.BodyOptions;
import pluckbox.dsp.internal.design.body.BodyTarget;
import pluckbox.dsp.internal.design.modes.ModeMethod;
import pluckbox.dsp.internal.design.take.Taps;

/** The tap that a body is built from, with what there is to say about it. */
record TapRecording(BodyFigures figures, String summary, List<String> warnings) {
    private static final double NOISY_DB = 30;

    /**
     * Uses the first of the files that has a good tap, or failing that any tap.
     *
     * @param channel counted from 1, or 0 for the first in use
     * @param tap the number that the user chose, if any
     */
    static TapRecording read(List<Path> files, int channel, @Nullable String tap, ModeMethod finder) {
        List<String> skipped = new ArrayList<>();
        Choice best = null;
        for (Path path : files) {
            try {
                Choice choice = Choice.of(Recording.read(path, channel), tap);
                best = best == null || (choice.isGood() && !best.isGood()) ? choice : best;
            } catch (BadInputException e) {
                skipped.add(String.valueOf(e.getMessage()));
            } catch (DesignException e) {
                skipped.add(path + ": " + e.getMessage());
            }
        }
        if (best == null) {
            throw new BadInputException(String.join("; ", skipped));
        }
        return measure(best, files.size() > 1, skipped, finder);
    }

    private record Choice(Recording recording, Taps taps, int index) {
        static Choice of(Recording recording, @Nullable String tap) {
            Taps taps = new Taps(recording);
            return new Choice(recording, taps, Numbers.wholeOr("--tap", tap, 1, taps.count(), taps.best() + 1) - 1);
        }

        boolean isGood() {
            return taps.ringsLikeTap(index) && !taps.isClipped(index);
        }
    }

    private static TapRecording measure(Choice choice, boolean namesFile, List<String> skipped, ModeMethod finder) {
        Taps.Tap tap = choice.taps.cleaned(choice.index);
        List<String> warnings =
                new ArrayList<>(skipped.stream().map(text -> "skipped " + text).toList());
        if (choice.taps.isClipped(choice.index)) {
            warnings.add("the tap is clipped, which adds false treble; record it again with less gain");
        }
        if (!choice.taps.ringsLikeTap(choice.index)) {
            warnings.add(
                    "the sound does not ring and die away as a tap does; damp the strings, and tap the bridge once");
        }
        tap.hum().ifPresent(hum -> warnings.add(RecordingAdvice.forHum(hum)));
        if (tap.signalToNoiseDb() < NOISY_DB) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "noise is only %.0f dB below the tap: it was subtracted, but it hides the weaker modes; record closer, or in a quieter room",
                    tap.signalToNoiseDb()));
        }
        if (Bands.isDull(Bands.levels(tap.response().samples()))) {
            warnings.add(
                    "the tap has almost nothing above 2 kHz, so the body will sound muffled; tap with something harder");
        }
        List<Peak> found = finder.find(tap.knock());
        String summary = String.format(
                Locale.ROOT,
                "used tap %d of %d%s, at %.2f s on channel %d; found %d modes by %s",
                choice.index + 1,
                choice.taps.count(),
                namesFile ? " in " + choice.recording.path().getFileName() : "",
                choice.taps.startSeconds(choice.index),
                choice.recording.channel(),
                found.size(),
                Choices.word(finder));
        return new TapRecording(
                new BodyFigures(BodyTarget.of(tap.response(), found).levelled(0), BodyOptions.DEFAULTS),
                summary,
                warnings);
    }
}
