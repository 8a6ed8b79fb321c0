package pluckbox.dsp.internal.design;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.signal.RealTimeMath;

/**
 * Designs a body from figures: impulse response, damping, minimum phase, inverse filter, window, 16 bits.
 *
 * @param listed the modes that may become resonators, the air mode first
 * @param dense further modes, which stay in the tables
 * @param voicings one for each table, in rising order of note
 */
public record ModalBody(
        List<Peak> listed,
        List<Peak> dense,
        List<Voicing> voicings,
        int resonators,
        double maxQ,
        double isolationHz,
        int tableSamples) {
    public static final int RATE_HZ = 48_000;

    /** 1.4 s: an air mode with a Q of 30 has fallen by 130 dB. */
    private static final int RESPONSE_SAMPLES = 1 << 16;

    /** How strongly the strings around a note drive the listed and the dense modes. */
    public record Voicing(int note, double listedDb, double denseDb) {}

    public Body build() {
        ExcitationTable[] tables = voicings.stream()
                .map(voicing -> ExcitationTable.quantise(
                        voicing.note(), ExcitationTable.faded(residual(response(voicing)), tableSamples)))
                .toArray(ExcitationTable[]::new);
        return new Body(RATE_HZ, tables, modes().toArray(Mode[]::new));
    }

    /** The air mode, then the modes that would lose most energy to the end of the table. */
    public List<Mode> modes() {
        double tableSeconds = (double) tableSamples / RATE_HZ;
        Stream<Peak> others = listed.stream()
                .skip(1)
                .sorted(Comparator.comparingDouble(peak -> -peak.energyAfter(tableSeconds)))
                .limit(Math.max(0, resonators - 1))
                .sorted(Comparator.comparingDouble(Peak::hz));
        return Stream.concat(listed.stream().limit(Math.min(1, resonators)), others)
                .map(peak -> new Mode(peak.hz(), Math.min(peak.q(), maxQ), peak.q(), isolationHz))
                .toList();
    }

    /** The whole body for one voicing, damped and in minimum phase: what table and resonators stand for. */
    public double[] response(Voicing voicing) {
        List<Peak> peaks = Stream.concat(scaled(listed, voicing.listedDb()), scaled(dense, voicing.denseDb()))
                .toList();
        double[] response = ModalResponse.of(peaks, RATE_HZ, RESPONSE_SAMPLES);
        for (Mode mode : modes()) {
            response = InverseFilter.damp(response, mode, RATE_HZ);
        }
        return MinimumPhase.of(response);
    }

    /** What is left of a response for the table, uncut. */
    public double[] residual(double[] response) {
        double[] residual = response;
        for (Mode mode : modes()) {
            residual = InverseFilter.remove(residual, mode, RATE_HZ);
        }
        return residual;
    }

    private static Stream<Peak> scaled(List<Peak> peaks, double decibels) {
        double gain = RealTimeMath.gainOfDecibels(decibels);
        return peaks.stream().map(peak -> new Peak(peak.hz(), peak.q(), peak.gain() * gain));
    }
}
