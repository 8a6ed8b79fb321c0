package pluckbox.dsp.internal.design.modes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;

/** A knock's high-resolution spectrum, and the peaks in it that rise above their surroundings and the noise. */
final class PeakSurvey {
    static final double LOWEST_HZ = 30;
    static final double HIGHEST_HZ = 10_000;

    /** How long a mode is analysed for. The second half of that time is faded out. */
    private static final double RING_TIME_CONSTANTS = 10;

    private static final int MAX_PEAKS = 40;
    private static final double MIN_PROMINENCE = 1.15;
    private static final double MIN_RISE_OVER_NOISE = 6;
    private static final double MIN_RISE_OVER_RUMBLE = 3;
    private static final double WEAKEST = 3e-3;

    final Knock knock;
    final Spectrum spectrum;

    final double binHz;

    /** The first sample that reaches a tenth of the peak. */
    final int onset;

    /** In rising order, each with the Q of its half-power width. */
    final List<Peak> peaks;

    private final double[] magnitude;
    private final Map<Integer, Spectrum> shortened = new HashMap<>();

    PeakSurvey(Knock knock) {
        this.knock = knock;
        int length = knock.samples().length;
        spectrum = Spectrum.of(knock.samples(), Spectrum.sizeFor(Math.max(1 << 17, 2 * length)));
        double threshold = 0.1 * Signals.peak(knock.samples());
        onset = (int) Arrays.stream(knock.samples())
                .takeWhile(sample -> Math.abs(sample) < threshold)
                .count();
        magnitude = Arrays.stream(spectrum.power()).map(Math::sqrt).toArray();
        binHz = (double) Knock.RATE_HZ / spectrum.size();
        int first = (int) (LOWEST_HZ / binHz);
        int last = (int) (HIGHEST_HZ / binHz);
        double highest = Signals.peak(Arrays.copyOfRange(magnitude, first, last));
        double minProminence =
                Math.max(MIN_RISE_OVER_NOISE * Math.sqrt(knock.noisePower() * length), WEAKEST * highest);

        TreeMap<Double, Integer> byProminence = new TreeMap<>();
        for (int k = first; k < last; k++) {
            if (magnitude[k] > minProminence && magnitude[k] > magnitude[k - 1] && magnitude[k] >= magnitude[k + 1]) {
                double saddle = Math.max(valley(k, -1), valley(k, 1));
                if (magnitude[k] > MIN_PROMINENCE * saddle
                        && magnitude[k] - saddle > minProminence
                        && magnitude[k] - saddle > MIN_RISE_OVER_RUMBLE * noiseMagnitude(k)
                        && !isRumble(measure(k), highest)) {
                    // Low peaks rank higher, since the table can resolve high peaks without a resonator.
                    byProminence.put((saddle - magnitude[k]) / k / Math.sqrt(k), k);
                }
            }
        }
        peaks = byProminence.values().stream()
                .limit(MAX_PEAKS)
                .sorted()
                .map(this::measure)
                .toList();
    }

    /** The RMS magnitude that the noise alone gives a bin. Room noise is far stronger in the bass than on average. */
    private double noiseMagnitude(int bin) {
        return Math.sqrt(knock.noise().densityAt(bin * binHz) * Knock.RATE_HZ / 2 * knock.samples().length);
    }

    /** Rumble and hum do not decay, so their peaks are weak and only about 1 / duration wide. */
    private boolean isRumble(Peak peak, double highest) {
        double seconds = (double) knock.samples().length / Knock.RATE_HZ;
        return seconds > 0.3 && peak.bandwidthHz() * seconds < 1.6 && peak.gain() < 0.05 * highest;
    }

    /** The lowest magnitude between a bin and the next higher one in the given direction. */
    private double valley(int bin, int direction) {
        double lowest = magnitude[bin];
        for (int k = bin; k >= 0 && k < magnitude.length && magnitude[k] <= magnitude[bin]; k += direction) {
            lowest = Math.min(lowest, magnitude[k]);
        }
        return lowest;
    }

    /** Measures a peak. Noise shifts the maximum, so a symmetric peak is centred using its half-power points too. */
    private Peak measure(int bin) {
        double below = halfWidth(bin, -1);
        double above = halfWidth(bin, 1);
        boolean even = Math.max(below, above) < 2 * Math.min(below, above);
        double top = bin + Signals.vertex(magnitude[bin - 1], magnitude[bin], magnitude[bin + 1]);
        double centre = even ? (top + bin + (above - below) / 2) / 2 : top;
        double width = even ? below + above : 3 * Math.min(below, above);
        return new Peak(centre * binHz, centre / width, magnitude[bin]);
    }

    private double halfWidth(int bin, int direction) {
        double half = magnitude[bin] / Math.sqrt(2);
        for (int k = bin + direction;
                k >= 0 && k < magnitude.length && magnitude[k] <= magnitude[bin];
                k += direction) {
            if (magnitude[k] < half) {
                return Math.abs(k - bin) - (half - magnitude[k]) / (magnitude[k - direction] - magnitude[k]);
            }
        }
        return bin;
    }

    /** The spectrum of the knock cut to the time for which a peak rings, which leaves out most of the noise. */
    Spectrum whileRinging(Peak peak) {
        int length = Spectrum.sizeFor(
                (int) Math.min(1 << 20, RING_TIME_CONSTANTS * Knock.RATE_HZ / peak.decayRate()) + Knock.RATE_HZ / 100);
        return length >= knock.samples().length
                ? spectrum
                : shortened.computeIfAbsent(
                        length, key -> Spectrum.of(ExcitationTable.faded(knock.samples(), key), spectrum.size()));
    }

    /** The distance to the nearest other peak, or to the peak's own mirror image. */
    double spacingHz(Peak peak) {
        return peaks.stream()
                .filter(other -> !other.equals(peak))
                .mapToDouble(other -> Math.abs(other.hz() - peak.hz()))
                .reduce(peak.hz(), Math::min);
    }
}
