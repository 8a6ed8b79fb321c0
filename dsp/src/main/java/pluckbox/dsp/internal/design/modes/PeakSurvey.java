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

/** A knock's fine spectrum, and the peaks in it that stand clear of their neighbours and of the noise. */
final class PeakSurvey {
    static final double LOWEST_HZ = 30;
    static final double HIGHEST_HZ = 10_000;

    /** In time constants; the second half is faded. */
    private static final double RINGING = 10;

    private static final int MOST_PEAKS = 40;
    private static final double LEAST_PROMINENCE = 1.15;
    private static final double LEAST_RISE_OVER_NOISE = 6;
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
        double leastRise = Math.max(LEAST_RISE_OVER_NOISE * Math.sqrt(knock.noisePower() * length), WEAKEST * highest);

        TreeMap<Double, Integer> byRise = new TreeMap<>();
        for (int k = first; k < last; k++) {
            if (magnitude[k] > leastRise && magnitude[k] > magnitude[k - 1] && magnitude[k] >= magnitude[k + 1]) {
                double saddle = Math.max(valley(k, -1), valley(k, 1));
                if (magnitude[k] > LEAST_PROMINENCE * saddle
                        && magnitude[k] - saddle > leastRise
                        && !isRumble(measure(k), highest)) {
                    // A table resolves high peaks by itself, so low ones count for more.
                    byRise.put((saddle - magnitude[k]) / k / Math.sqrt(k), k);
                }
            }
        }
        peaks = byRise.values().stream()
                .limit(MOST_PEAKS)
                .sorted()
                .map(this::measure)
                .toList();
    }

    /** Rumble and hum do not die away, so their peaks are as narrow as the knock is long; they are also weak. */
    private boolean isRumble(Peak peak, double highest) {
        double seconds = (double) knock.samples().length / Knock.RATE_HZ;
        return seconds > 0.3 && peak.bandwidthHz() * seconds < 1.6 && peak.gain() < 0.05 * highest;
    }

    /** The lowest point on the way to higher ground. */
    private double valley(int bin, int direction) {
        double lowest = magnitude[bin];
        for (int k = bin; k >= 0 && k < magnitude.length && magnitude[k] <= magnitude[bin]; k += direction) {
            lowest = Math.min(lowest, magnitude[k]);
        }
        return lowest;
    }

    /** Noise moves the very top, so the centre of a fairly even peak is taken between its half-power points. */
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

    /** The spectrum of no more of the knock than a peak rings for, which leaves out most of the noise. */
    Spectrum whileRinging(Peak peak) {
        int length = Spectrum.sizeFor(
                (int) Math.min(1 << 20, RINGING * Knock.RATE_HZ / peak.decayRate()) + Knock.RATE_HZ / 100);
        return length >= knock.samples().length
                ? spectrum
                : shortened.computeIfAbsent(
                        length, key -> Spectrum.of(ExcitationTable.faded(knock.samples(), key), spectrum.size()));
    }

    /** The distance to the nearest other peak, or to the peak's own mirror image. */
    double roomHz(Peak peak) {
        return peaks.stream()
                .filter(other -> !other.equals(peak))
                .mapToDouble(other -> Math.abs(other.hz() - peak.hz()))
                .reduce(peak.hz(), Math::min);
    }
}
