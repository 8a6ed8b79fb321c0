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
    private static final int SIZE = 1 << 17;
    private static final double LOWEST_HZ = 26;
    private static final double HIGHEST_HZ = 4_400;
    private static final double TOLERANCE = 0.012;
    private static final int MAX_PARTIALS = 60;
    /** A low string always has several partials, whereas a body's air mode rings alone. */
    private static final double LOW_HZ = 250;

    private static final int MIN_LOW_PARTIALS = 3;
    private static final int COUNTED_PARTIALS = 8;
    private static final double MIN_STIFFNESS = 2e-6;

    /** Peaks more than 55 dB below the highest are passed over. */
    private static final double WEAKEST = 1.8e-3;

    /** A spectral peak, with its magnitude. */
    private record SpectralPeak(double hz, double size) {
        int bin() {
            return (int) Math.round(hz * SIZE / Knock.RATE_HZ);
        }
    }

    /** How well a series of partials explains the peaks. */
    private record Match(NotePitch pitch, double sizeShare, double powerShare, double presence, int partials) {
        double score() {
            return sizeShare * presence;
        }
    }

    /** Throws a {@link DesignException} that says what the sound is, if it is not one note. */
    public static NotePitch of(double[] note) {
        return of(note, new double[0]);
    }

    /** The same, ignoring the peaks that were already ringing in the sound {@code before} the note. */
    public static NotePitch of(double[] note, double[] before) {
        try {
            return from(note, Math.min(note.length / 8, Knock.RATE_HZ / 25), before);
        } catch (DesignException e) {
            // The knock of the body can hide a weak string at first, and dies sooner.
            if (note.length < Knock.RATE_HZ * 2 / 3) {
                throw e;
            }
            return from(note, Knock.RATE_HZ / 5, before);
        }
    }

    private static NotePitch from(double[] note, int from, double[] before) {
        // A note that decays quickly is measured before it has sunk into the noise.
        int length = Math.min(note.length - from, Knock.RATE_HZ / 4);
        int longest = Math.min(note.length - from, Knock.RATE_HZ * 2 / 3);
        if (Signals.energy(note, from + length, from + longest) > 0.02 * Signals.energy(note, from, from + length)) {
            length = longest;
        }
        double[] power = power(note, from, length);
        List<SpectralPeak> lines = lines(power, (int) (3.0 * SIZE / length));
        requirePitch(power, lines, length);
        int span = Math.min(Math.min(length, before.length), Knock.RATE_HZ / 4);
        if (span < Knock.RATE_HZ / 10) {
            return bestSeries(lines);
        }
        double[] earlier = power(before, before.length - span, span);
        double[] later = power(note, from, span);
        List<SpectralPeak> fresh = lines.stream()
                .filter(line -> later[line.bin()] > 1.5 * earlier[line.bin()])
                .toList();
        if (sum(fresh, 2) < 0.1 * sum(lines, 2)) {
            return bestSeries(lines);
        }
        return bestSeries(fresh, lines);
    }

    private static double[] power(double[] signal, int from, int length) {
        double[] window = Signals.hann(length);
        double[] part = IntStream.range(0, length)
                .mapToDouble(n -> signal[from + n] * window[n])
                .toArray();
        return Spectrum.of(part, SIZE).power();
    }

    private static void requirePitch(double[] power, List<SpectralPeak> lines, int length) {
        double inLines =
                lines.stream().mapToDouble(line -> line.size * line.size).sum() * 1.5 * SIZE / length;
        if (inLines < 0.1 * Arrays.stream(power).sum() || lines.isEmpty()) {
            throw new DesignException("it is noise, with no pitch");
        }
    }

    private static NotePitch bestSeries(List<SpectralPeak> lines) {
        return bestSeries(lines, lines);
    }

    /** The series must explain the new {@code lines}. Any of {@code all} can show that one of its partials is there. */
    private static NotePitch bestSeries(List<SpectralPeak> lines, List<SpectralPeak> all) {
        Match best = lines.stream()
                .sorted(Comparator.comparingDouble(line -> -line.size))
                .limit(5)
                .flatMap(line -> IntStream.rangeClosed(1, 10).mapToObj(k -> line.hz / k))
                .filter(hz -> hz >= LOWEST_HZ && hz <= HIGHEST_HZ)
                .map(hz -> match(lines, all, hz))
                .max(Comparator.comparingDouble(Match::score))
                .orElseThrow(() -> new DesignException("its pitch is out of range"));
        if (best.powerShare < 0.8 || best.presence < 0.7) {
            throw new DesignException("it is a chord, or has no single pitch");
        }
        if (best.partials < MIN_LOW_PARTIALS && best.pitch.hz < LOW_HZ) {
            throw new DesignException("it has no overtones; it may be a knock on the body");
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
    private static Match match(List<SpectralPeak> lines, List<SpectralPeak> all, double firstHz) {
        NotePitch pitch = new NotePitch(firstHz, MIN_STIFFNESS);
        TreeMap<Integer, SpectralPeak> found = new TreeMap<>();
        for (int k = 1; k <= MAX_PARTIALS; k++) {
            double expected = pitch.partialHz(k);
            double reach = Math.min(0.2 * firstHz, Math.max(1.5, TOLERANCE * expected));
            int number = k;
            all.stream()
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
        List<SpectralPeak> explained =
                found.values().stream().filter(lines::contains).toList();
        // A partial that was already ringing is weaker evidence, or the series of an earlier, lower string would win.
        double present = found.headMap(counted, true).values().stream()
                .mapToDouble(line -> lines.contains(line) ? 1 : 0.7)
                .sum();
        return new Match(
                pitch,
                sum(explained, 1) / sum(lines, 1),
                sum(explained, 2) / sum(lines, 2),
                present / counted,
                found.size());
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
