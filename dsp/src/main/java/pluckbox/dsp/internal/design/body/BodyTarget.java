package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * The response that a body is fitted to, at {@link Knock#RATE_HZ}.
 *
 * @param responses one for each table, by note; the resonators are chosen from the first
 * @param modes the candidates for resonators, in rising order of frequency
 * @param airMode the index of the air mode, which always becomes a resonator, or -1 if there is none
 */
public record BodyTarget(NavigableMap<Integer, double[]> responses, List<Peak> modes, int airMode) {
    /** The note of a body's only table. */
    public static final int MIDDLE_C = 60;

    /** A body is scaled to this mean gain from 80 Hz to 1.3 kHz, unless its peak would exceed the limit below. */
    private static final double MEAN_DB = 0;

    private static final double MAX_PEAK_DB = 11;

    /** The air mode is taken to be the lowest mode with a Q of 5 or more within 15 dB of the highest peak. */
    public static BodyTarget of(Knock knock, List<Peak> modes) {
        double least = modes.stream().mapToDouble(Peak::gain).max().orElse(0) * RealTimeMath.gainOfDecibels(-15);
        int air = IntStream.range(0, modes.size())
                .filter(i -> modes.get(i).gain() >= least && modes.get(i).q() >= 5)
                .findFirst()
                .orElse(-1);
        return new BodyTarget(new TreeMap<>(Map.of(MIDDLE_C, knock.samples())), modes, air);
    }

    public double[] response() {
        return responses.firstEntry().getValue();
    }

    /** A copy scaled to the engine's standard level, plus {@code decibels}. */
    public BodyTarget levelled(double decibels) {
        double[] levels = Bands.levels(response());
        double mean = Signals.decibels(Arrays.stream(levels, Bands.FIRST_JUDGED + 2, Bands.FIRST_JUDGED + 50)
                .map(level -> RealTimeMath.gainOfDecibels(2 * level))
                .average()
                .orElseThrow());
        double peak = Arrays.stream(levels).max().orElseThrow();
        double gain = RealTimeMath.gainOfDecibels(decibels + Math.min(MEAN_DB - mean, MAX_PEAK_DB - peak));
        NavigableMap<Integer, double[]> scaled = new TreeMap<>(responses);
        scaled.replaceAll((note, response) -> Signals.times(response, gain));
        return new BodyTarget(
                scaled, modes.stream().map(mode -> mode.times(gain)).toList(), airMode);
    }
}
