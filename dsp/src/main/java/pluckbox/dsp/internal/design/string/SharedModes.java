package pluckbox.dsp.internal.design.string;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.design.modes.ModeMethod;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Finds the body's low modes in recorded notes: they ring in the attack, below the fundamental, at the same place. */
final class SharedModes {
    private static final int MOST = 4;
    private static final double LOWEST_HZ = 60;
    private static final double HIGHEST_HZ = 700;
    private static final double SAME = 0.05;
    private static final double MOST_Q = 25;

    /** Gives each resonator a peak of 8 dB: enough to ring, and too little to make the notes uneven. */
    private static final double ISOLATION_BANDWIDTHS = 1.5;

    private SharedModes() {}

    static List<Mode> of(List<RecordedNote> notes) {
        List<Peak> peaks = new ArrayList<>();
        for (RecordedNote note : notes) {
            peaks.addAll(below(note));
        }
        List<Mode> modes = new ArrayList<>();
        while (modes.size() < MOST && !peaks.isEmpty()) {
            List<Peak> cluster = peaks.stream()
                    .map(centre -> peaks.stream()
                            .filter(peak -> Math.abs(peak.hz() / centre.hz() - 1) < SAME)
                            .toList())
                    .max(Comparator.comparingDouble(group -> group.size()
                            * group.stream().mapToDouble(Peak::gain).sum()))
                    .orElseThrow();
            double hz = Signals.median(cluster.stream().mapToDouble(Peak::hz).toArray());
            double measuredQ =
                    Signals.median(cluster.stream().mapToDouble(Peak::q).toArray());
            double q = Math.min(MOST_Q, measuredQ);
            modes.add(new Mode(hz, q, measuredQ, ISOLATION_BANDWIDTHS * hz / q));
            peaks.removeIf(peak -> Math.abs(peak.hz() / hz - 1) < 4 * SAME);
        }
        modes.sort(Comparator.comparingDouble(Mode::hz));
        return modes;
    }

    /** Each with its height against the highest of them. */
    private static List<Peak> below(RecordedNote note) {
        double topHz = Math.min(HIGHEST_HZ, 0.8 * note.pitch().hz());
        if (topHz < 1.5 * LOWEST_HZ) {
            return List.of();
        }
        Spectrum spectrum = Spectrum.of(ExcitationTable.faded(note.sound(), Knock.RATE_HZ / 4), 1 << 15);
        for (int k = 0; k < spectrum.re().length; k++) {
            double pass = RealTimeMath.clamp(8 * (1.1 - k * (double) Knock.RATE_HZ / spectrum.size() / topHz), 0, 1);
            spectrum.re()[k] *= pass;
            spectrum.im()[k] *= pass;
        }
        List<Peak> peaks = ModeMethod.PEAK.find(new Knock(spectrum.signal(), 0)).stream()
                .filter(peak -> peak.hz() > LOWEST_HZ && peak.hz() < 0.95 * topHz && peak.q() > 5)
                .toList();
        double highest = peaks.stream().mapToDouble(Peak::gain).max().orElse(1);
        return peaks.stream()
                .filter(peak -> peak.gain() > 0.3 * highest)
                .map(peak -> peak.times(1 / highest))
                .toList();
    }
}
