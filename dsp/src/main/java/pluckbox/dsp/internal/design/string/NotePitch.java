package pluckbox.dsp.internal.design.string;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * The pitch and the stiffness of one recorded note.
 *
 * @param hz of the fundamental, whether or not it is heard
 */
public record NotePitch(double hz, double stiffness) {
    private static final double LOWEST_HZ = 26;
    private static final double HIGHEST_HZ = 4_400;
    private static final double TOLERANCE = 0.012;
    private static final int MAX_PARTIALS = 60;
    private static final int COUNTED_PARTIALS = 8;
    private static final double MIN_STIFFNESS = 2e-6;

    /** Peaks more than 55 dB below the highest are passed over. */
    private static final double WEAKEST = 1.8e-3;

    /** A spectral peak, with its magnitude. */
    private record SpectralPeak(double hz, double size) {}

    /** How well a series of partials explains the peaks. */
    private record Match(NotePitch pitch, double sizeShare, double powerShare, double presence) {
        double score() {
            return sizeShare * presence;
        }
    }

    /** Throws a {@link DesignException} that says what the sound is, if it is not one note. */
    public static NotePitch of(double[] note) {
        int from = Math.min(note.length / 8, Knock.RATE_HZ / 25);
        int length = Math.min(note.length - from, Knock.RATE_HZ * 2 / 3);
        double[] window = Signals.hann(length);
        double[] part = IntStream.range(0, length)
                .mapToDouble(n -> note[from + n] * window[n])
                .toArray();
        double[] power = Spectrum.of(part, 1 << 17).power();
        List<SpectralPeak> lines = lines(power, (int) (3.0 * (1 << 17) / length));
        double inLines =
                lines.stream().mapToDouble(line -> line.size * line.size).sum() * 1.5 * (1 << 17) / length;
        if (inLines < 0.3 * Arrays.stream(power).sum() || lines.isEmpty()) {
            throw new DesignException("it is noise, with no pitch");
        }
        Match best = lines.stream()
                .sorted(Comparator.comparingDouble(line -> -line.size))
                .limit(5)
                .flatMap(line -> IntStream.rangeClosed(1, 10).mapToObj(k -> line.hz / k))
                .filter(hz -> hz >= LOWEST_HZ && hz <= HIGHEST_HZ)
                .map(hz -> match(lines, hz))
                .max(Comparator.comparingDouble(Match::score))
                .orElseThrow(() -> new DesignException("its pitch is out of range"));
        if (best.powerShare < 0.8 || best.presence < 0.7) {
            throw new DesignException("it is a chord, or has no single pitch");
        }
        return best.pitch;
    }

    /** The local maxima that are 15 dB above the median of the spectrum around them. */
    private static List<SpectralPeak> lines(double[] power, int reach) {
        double binHz = Knock.RATE_HZ / 2.0 / (power.length - 1);
        double least = Signals.peak(power) * WEAKEST * WEAKEST;
        List<SpectralPeak> lines = new ArrayList<>();
        for (int k = (int) (LOWEST_HZ / binHz); k < 12_000 / binHz; k++) {
            if (power[k] > least
                    && power[k] > power[k - 1]
                    && power[k] >= power[k + 1]
                    && power[k] == Signals.peak(Arrays.copyOfRange(power, Math.max(0, k - reach), k + reach))
                    && power[k]
                            > 30
                                    * Signals.median(
                                            Arrays.copyOfRange(power, Math.max(0, k - 8 * reach), k + 8 * reach))) {
                double offset = Signals.vertex(
                        Signals.decibels(power[k - 1]), Signals.decibels(power[k]), Signals.decibels(power[k + 1]));
                lines.add(new SpectralPeak((k + offset) * binHz, Math.sqrt(power[k])));
            }
        }
        return lines;
    }

    /** Follows the series upwards, fitting (f / k)^2 = f0^2 (1 + B k^2) to the partials found so far. */
    private static Match match(List<SpectralPeak> lines, double firstHz) {
        NotePitch pitch = new NotePitch(firstHz, MIN_STIFFNESS);
        TreeMap<Integer, SpectralPeak> found = new TreeMap<>();
        for (int k = 1; k <= MAX_PARTIALS; k++) {
            double expected = pitch.partialHz(k);
            double reach = Math.min(0.2 * firstHz, Math.max(1.5, TOLERANCE * expected));
            int number = k;
            lines.stream()
                    .filter(line -> Math.abs(line.hz - expected) < reach)
                    .max(Comparator.comparingDouble(SpectralPeak::size))
                    .ifPresent(line -> found.put(number, line));
            pitch = found.containsKey(k) ? fitSeries(found) : pitch;
        }
        double loudest =
                found.values().stream().mapToDouble(SpectralPeak::size).max().orElse(0);
        int last = found.entrySet().stream()
                .filter(entry -> entry.getValue().size > 0.02 * loudest)
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(1);
        int counted = Math.min(last, COUNTED_PARTIALS);
        return new Match(
                pitch,
                sum(found.values(), 1) / sum(lines, 1),
                sum(found.values(), 2) / sum(lines, 2),
                (double) found.headMap(counted, true).size() / counted);
    }

    private static double sum(Collection<SpectralPeak> lines, int exponent) {
        return lines.stream()
                .mapToDouble(line -> StrictMath.pow(line.size, exponent))
                .sum();
    }

    private static NotePitch fitSeries(Map<Integer, SpectralPeak> partials) {
        double weights = 0;
        double meanX = 0;
        double meanY = 0;
        double meanXx = 0;
        double meanXy = 0;
        for (Map.Entry<Integer, SpectralPeak> partial : partials.entrySet()) {
            double x = partial.getKey() * (double) partial.getKey();
            double y = partial.getValue().hz * partial.getValue().hz / x;
            double weight = Math.sqrt(partial.getValue().size) * partial.getKey();
            weights += weight;
            meanX += weight * x;
            meanY += weight * y;
            meanXx += weight * x * x;
            meanXy += weight * x * y;
        }
        meanX /= weights;
        meanY /= weights;
        double slope =
                partials.size() < 4 ? 0 : (meanXy / weights - meanX * meanY) / (meanXx / weights - meanX * meanX);
        double stiffness = RealTimeMath.clamp(slope / (meanY - slope * meanX), MIN_STIFFNESS, 2e-3);
        return new NotePitch(Math.sqrt(meanY * (1 + stiffness) / (1 + stiffness * meanX)), stiffness);
    }

    public double partialHz(int number) {
        return number * hz * Math.sqrt((1 + stiffness * number * number) / (1 + stiffness));
    }

    /** The pitch as a fractional MIDI note number. */
    public double note() {
        return 69 + 12 * StrictMath.log(hz / 440) / RealTimeMath.LN_2;
    }
}
