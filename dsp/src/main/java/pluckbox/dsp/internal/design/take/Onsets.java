package pluckbox.dsp.internal.design.take;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;

/**
 * Finds where sounds start, by spectral flux: the share of a frame's amplitude, in third-octave bands, that exceeds
 * the recent maximum of its band. Steady noise and the beating of a ringing string give almost none.
 */
final class Onsets {
    private static final double HOP_SECONDS = 0.01;
    private static final double FRAME_SECONDS = 0.04;
    private static final double LOWEST_HZ = 35;
    private static final double HIGHEST_HZ = 12_000;

    /** A frame is compared with those from {@code MEMORY} to {@code LAG} hops before it. */
    private static final int LAG = 4;

    private static final int MEMORY = 28;
    private static final double MIN_RISE = 1.3;
    private static final double MIN_FLUX = 0.25;
    private static final int MIN_SPACING_HOPS = 10;

    /** Sounds this far below the loudest are neither notes nor a reason to end one. */
    private static final double RANGE_DB = 42;

    private record Onset(int hop, double power) {}

    private final Track track;
    private final int hop;
    private final double[] window;
    private final int size;
    private final int[] edges;
    private final double[][] recent = new double[MEMORY + 1][];

    private Onsets(Track track) {
        this.track = track;
        hop = (int) Math.round(HOP_SECONDS * track.rateHz());
        window = Signals.hann((int) (FRAME_SECONDS * track.rateHz()));
        size = Spectrum.sizeFor(window.length);
        double binHz = (double) track.rateHz() / size;
        edges = IntStream.iterate(
                        Math.max(2, (int) (LOWEST_HZ / binHz)),
                        bin -> bin <= Math.min(size / 2.0, HIGHEST_HZ / binHz),
                        bin -> Math.max(bin + 3, (int) (1.26 * bin)))
                .toArray();
        Arrays.fill(recent, new double[edges.length - 1]);
    }

    /** The times in seconds, each within about 30 ms. A recording that is not silent at its start has an onset there. */
    static double[] find(Track track, DoubleConsumer progress) {
        return new Onsets(track).scan(progress);
    }

    private double[] scan(DoubleConsumer progress) {
        List<Onset> onsets = new ArrayList<>();
        int hops = track.frames() / hop;
        boolean rising = false;
        for (int i = 0; i < hops; i++) {
            double[] bands = amplitudes(i * hop + hop - window.length);
            recent[i % recent.length] = bands;
            double power = Signals.energy(bands, 0, bands.length);
            int last = onsets.size() - 1;
            boolean novel = flux(i) > MIN_FLUX;
            if (last >= 0 && i - onsets.get(last).hop < MIN_SPACING_HOPS) {
                onsets.set(last, new Onset(onsets.get(last).hop, Math.max(power, onsets.get(last).power)));
            } else if (novel && (!rising || power > 10 * onsets.get(last).power)) {
                onsets.add(new Onset(i, power));
            }
            rising = novel;
            progress.accept((double) i / hops);
        }
        double loudest = onsets.stream().mapToDouble(Onset::power).max().orElse(0);
        return onsets.stream()
                .filter(onset -> Signals.decibels(onset.power / loudest) > -RANGE_DB)
                .mapToDouble(onset -> (double) onset.hop * hop / track.rateHz())
                .toArray();
    }

    private double[] amplitudes(int start) {
        double[] part = track.read(start, start + window.length);
        Arrays.setAll(part, n -> part[n] * window[n]);
        double[] power = Spectrum.of(part, size).power();
        double[] bands = new double[edges.length - 1];
        Arrays.setAll(
                bands,
                band -> Math.sqrt(
                        Arrays.stream(power, edges[band], edges[band + 1]).sum()));
        return bands;
    }

    private double flux(int frame) {
        double[] bands = recent[frame % recent.length];
        double added = 0;
        double total = 1e-6 * window.length;
        for (int band = 0; band < bands.length; band++) {
            double before = 0;
            for (int back = LAG; back <= MEMORY; back++) {
                before = Math.max(before, recent[Math.floorMod(frame - back, recent.length)][band]);
            }
            added += Math.max(0, bands[band] - MIN_RISE * before);
            total += bands[band];
        }
        return added / total;
    }
}
