package pluckbox.dsp.internal.design.body;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.ModalResponse;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * A body described by a list of modes.
 *
 * @param listed the modes that may become resonators
 * @param dense further modes, which stay in the tables
 * @param voicings one for each table
 */
public record ModalFigures(List<Peak> listed, List<Peak> dense, List<Voicing> voicings) {
    private static final int SHORTEST = 1 << 13;
    private static final int LONGEST = 1 << 17;

    /** How strongly the strings around a note drive the listed and the dense modes. */
    public record Voicing(int note, double listedDb, double denseDb) {}

    public static ModalFigures of(List<Peak> listed) {
        return new ModalFigures(listed, List.of(), List.of(new Voicing(BodyTarget.MIDDLE_C, 0, 0)));
    }

    public BodyTarget target() {
        double slowest = listed.stream()
                .filter(peak -> peak.hz() > 0)
                .mapToDouble(Peak::decayRate)
                .min()
                .orElse(1e9);
        int length = (int) RealTimeMath.clamp(2 * RealTimeMath.LN_1000 / slowest * Knock.RATE_HZ, SHORTEST, LONGEST);
        NavigableMap<Integer, double[]> responses = new TreeMap<>();
        for (Voicing voicing : voicings) {
            List<Peak> peaks = Stream.concat(scaled(listed, voicing.listedDb()), scaled(dense, voicing.denseDb()))
                    .toList();
            responses.put(
                    voicing.note(), ExcitationTable.faded(ModalResponse.of(peaks, Knock.RATE_HZ, length), length));
        }
        List<Peak> ringing = listed.stream()
                .filter(peak -> peak.q() >= 1 && peak.hz() >= Mode.MIN_HZ && peak.hz() <= Mode.MAX_HZ)
                .sorted(Comparator.comparingDouble(Peak::hz))
                .toList();
        return new BodyTarget(responses, ringing, ringing.isEmpty() ? -1 : 0);
    }

    private static Stream<Peak> scaled(List<Peak> peaks, double decibels) {
        return peaks.stream().map(peak -> peak.times(RealTimeMath.gainOfDecibels(decibels)));
    }
}
