package pluckbox.dsp.internal.design.take;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.NoiseSpectrum;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.string.NotePitch;
import pluckbox.dsp.internal.design.string.RecordedNote;

/** Cuts the plucked notes out of one take. Only a few seconds of it are in memory at a time. */
public final class PluckFinder {
    /** This much before and after a note is read too, to measure the noise and the hum. */
    private static final double CONTEXT_SECONDS = 2;

    /** An earlier string is subtracted above the first share of a note's power, and reported above the second. */
    private static final double AUDIBLE_OVERLAP = 1e-3;

    private static final double LOUD_OVERLAP = 0.02;

    /** Receives each sound of a take, in order of time. */
    public interface Listener {
        void found(Pluck pluck);

        void passedOver(double seconds, String reason);
    }

    private final Track track;
    private final String source;
    private final double[] onsets;

    private PluckFinder(Track track, String source, double[] onsets) {
        this.track = track;
        this.source = source;
        this.onsets = onsets;
    }

    /** Throws a {@link DesignException} if the take holds no sound at all. */
    public static void scan(Track track, String source, Listener listener, DoubleConsumer progress) {
        if (track.seconds() < RecordedNote.LEAST_SECONDS) {
            throw RecordedNote.tooShort();
        }
        double[] onsets = Onsets.find(track, fraction -> progress.accept(fraction / 4));
        if (onsets.length == 0) {
            throw new DesignException("it is silent");
        }
        PluckFinder finder = new PluckFinder(track, source, onsets);
        for (int i = 0; i < onsets.length; i++) {
            try {
                if (i > 0 || onsets.length == 1 || !finder.startsWithNoise()) {
                    listener.found(finder.pluck(i));
                }
            } catch (DesignException e) {
                listener.passedOver(onsets[i], String.valueOf(e.getMessage()));
            }
            progress.accept(0.25 + 0.75 * (i + 1) / onsets.length);
        }
    }

    /** Whether the first onset is only the start of the recording's own noise, which keeps its level. */
    private boolean startsWithNoise() {
        if (onsets[0] > 0.1 || onsets.length == 1) {
            return false;
        }
        double[] levels = Frames.levels(read(onsets[0], Math.min(onsets[1] - 0.04, CONTEXT_SECONDS)));
        int half = levels.length / 2;
        if (half < 2) {
            return true;
        }
        double early = Frames.quantile(levels, 0, half, 0.5);
        double next = Signals.decibels(Frames.meanSquare(read(onsets[1], onsets[1] + 0.1), 0, Frames.samples(0.1)));
        double fall = early - Frames.quantile(levels, half, levels.length, 0.5);
        return fall < 0.5 || (fall < 3 && early < next - 12);
    }

    private Pluck pluck(int index) {
        double next = index + 1 < onsets.length ? onsets[index + 1] - 0.03 : track.seconds();
        double end = Math.min(next, onsets[index] + RecordedNote.MAX_SECONDS);
        if (end - onsets[index] < RecordedNote.LEAST_SECONDS - 0.05) {
            throw RecordedNote.tooShort();
        }
        double from = Math.max(0, onsets[index] - CONTEXT_SECONDS);
        double[] signal = read(from, end + CONTEXT_SECONDS);
        Optional<Hum> hum = Hum.remove(signal);
        int last = Math.min(signal.length, Frames.samples(end - from));
        int onset = PluckShape.onset(Arrays.copyOf(signal, last), Frames.samples(onsets[index] - from));
        double[] raw = Arrays.copyOfRange(signal, onset, last);
        raw = Arrays.copyOf(raw, PluckShape.undampedLength(raw));
        if (raw.length < Frames.samples(RecordedNote.LEAST_SECONDS - 0.05)) {
            throw RecordedNote.tooShort();
        }
        NotePitch pitch = NotePitch.of(raw, Arrays.copyOf(signal, onset));
        PluckShape.requirePluck(raw, pitch.hz());
        NoiseSpectrum noise = NoiseEstimate.of(signal, leadIn(from));
        Overlap overlap = Overlap.of(signal, onset, pitch, noise);
        double[] sound = Arrays.copyOfRange(signal, Math.max(0, onset - Knock.RATE_HZ / 1_000), onset + raw.length);
        double[] clean =
                overlap.share() > AUDIBLE_OVERLAP ? SpectralSubtraction.apply(sound, 0, overlap.lines()) : sound;
        double seconds = from + (double) onset / Knock.RATE_HZ;
        int first = (int) (seconds * track.rateHz());
        return new Pluck(
                new RecordedNote(clean, pitch, noise, source, seconds),
                PluckShape.decayRate(raw),
                Clipping.isClipped(track.read(first, first + track.rateHz() / 4)),
                overlap.share() > LOUD_OVERLAP,
                hum);
    }

    /** How many samples from {@code from} on precede the take's first sound. */
    private int leadIn(double from) {
        return Math.max(0, Frames.samples(onsets[startsWithNoise() ? 1 : 0] - 0.05 - from));
    }

    private double[] read(double fromSeconds, double toSeconds) {
        return Excerpt.read(track, fromSeconds, toSeconds);
    }
}
