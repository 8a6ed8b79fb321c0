package pluckbox.dsp.internal.design.string.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.design.string.Loudness;

/** Chooses the diffusers with which the notes' attacks are most like the recordings', in crest factor and in spectrogram. */
final class BloomFit {
    /** The three delays as parts of their sum; no two are in a simple ratio. */
    private static final double[] DELAY_SHARES = {0.17, 0.31, 0.52};

    private static final double[] TRIED_SECONDS = {0.0015, 0.0022, 0.003, 0.004, 0.005, 0.0065, 0.008, 0.01, 0.013};
    private static final double[] TRIED_GAINS = {0.25, 0.45, 0.62, -0.45, -0.62};
    private static final int MOST_NOTES = 12;
    private static final double SECONDS = 0.12;
    private static final double CREST_WEIGHT = 0.6;

    /** Until the bloom is fitted. */
    static final List<Diffuser> USUAL = diffusers(0.005, 0.45);

    private BloomFit() {}

    private static List<Diffuser> diffusers(double seconds, double gain) {
        return DoubleStream.of(DELAY_SHARES)
                .mapToObj(share -> new Diffuser(Math.rint(share * seconds * 1e5) / 1e5, gain))
                .toList();
    }

    static List<Diffuser> of(SharedBody body, List<NoteFit> all) {
        int count = Math.min(MOST_NOTES, all.size());
        List<NoteFit> notes = IntStream.range(0, count)
                .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
                .toList();
        List<Patch> patches = notes.stream().map(note -> note.patch(body)).toList();
        List<List<Diffuser>> tried = new ArrayList<>(List.of(List.of()));
        for (double seconds : TRIED_SECONDS) {
            DoubleStream.of(TRIED_GAINS).forEach(gain -> tried.add(diffusers(seconds, gain)));
        }
        double[] costs = tried.stream()
                .mapToDouble(bloom -> IntStream.range(0, count)
                        .mapToDouble(i -> cost(notes.get(i), patches.get(i), bloom))
                        .sum())
                .toArray();
        return tried.get(IntStream.range(0, costs.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> costs[i]))
                .orElseThrow());
    }

    private static double cost(NoteFit note, Patch patch, List<Diffuser> bloom) {
        int key = note.model().key();
        double[] sound =
                Loudness.left(patch.withBody(patch.body().withBloom(bloom)), key, SharedBody.VELOCITY, SECONDS);
        NoteSpectra played = NoteSpectra.ofAttack(sound);
        return note.wanted.distance(played, View.ATTACK)
                + CREST_WEIGHT * Math.abs(played.crestDb() - note.wanted.crestDb());
    }
}
