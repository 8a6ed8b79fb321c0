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
import pluckbox.dsp.internal.math.Resampler;

/** Cuts the plucked notes out of one take. Only a few seconds of it are in memory at a time. */
public final class PluckFinder {
    /** This much before and after a note is read too, to measure the noise and the hum. */
    private static final double CONTEXT_SECONDS = 2;

    private static final Resampler RESAMPLER = new Resampler(24);

    /** An earlier string is subtracted above the first share of a note's power, and reported above the second. */
    private static final double AUDIBLE_OVERLAP = 1e-3;

    private static final double LOUD_OVERLAP = 0.02;

    /** Noise this far below the start of a note is left in it. */
    private static final double NEGLIGIBLE_NOISE = 1e-6;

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
        double[] clean =
                cleaned(signal, onset, raw.length, overlap.share() > AUDIBLE_OVERLAP ? overlap.addedTo(noise) : noise);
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

    /** The note without its noise, from 1 ms before its onset. */
    private static double[] cleaned(double[] signal, int onset, int length, NoiseSpectrum noise) {
        int start = Math.max(0, onset - Knock.RATE_HZ / 1_000);
        double[] note = Arrays.copyOfRange(signal, start, onset + length);
        boolean negligible = noise.power() < NEGLIGIBLE_NOISE * Frames.meanSquare(note, 0, Frames.samples(0.3));
        return negligible ? note : SpectralSubtraction.apply(note, onset - start, noise);
    }

    /** A part of the take at {@link Knock#RATE_HZ}, without its DC offset. */
    private double[] read(double fromSeconds, double toSeconds) {
        double step = (double) track.rateHz() / Knock.RATE_HZ;
        int first = Frames.samples(fromSeconds);
        double[] part = new double[Math.max(0, Frames.samples(Math.min(toSeconds, track.seconds())) - first)];
        if (step == 1) {
            Arrays.setAll(part, n -> track.sample(first + n));
        } else {
            for (int start = 0; start < part.length; start += Knock.RATE_HZ / 4) {
                resample(part, start, Math.min(part.length, start + Knock.RATE_HZ / 4), first, step);
            }
        }
        double offset = Arrays.stream(part).average().orElse(0);
        Arrays.setAll(part, n -> part[n] - offset);
        return part;
    }

    private void resample(double[] part, int from, int to, int first, double step) {
        int margin = (int) (25 * Math.max(1, step));
        int start = (int) ((first + from) * step) - margin;
        double[] block = track.read(start, (int) ((first + to) * step) + margin);
        for (int n = from; n < to; n++) {
            part[n] = RESAMPLER.at(k -> block[k], block.length, (first + n) * step - start, Math.min(1, 1 / step));
        }
    }
}
