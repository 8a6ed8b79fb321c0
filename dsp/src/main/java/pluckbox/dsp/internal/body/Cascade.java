package pluckbox.dsp.internal.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Stable second-order sections in series, as designed at one rate. */
public record Cascade(int rateHz, List<Section> sections) {
    public static final Cascade NONE = new Cascade(48_000, List.of());
    public static final int MAX_SECTIONS = 32;
    public static final int MIN_RATE_HZ = 1_000;
    public static final int MAX_RATE_HZ = 384_000;

    /** The most gain that the engine has room for. */
    public static final int MAX_GAIN_DB = 36;

    private static final int GRID_POINTS = 400;

    public Cascade {
        sections = List.copyOf(sections);
        if (rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ || sections.size() > MAX_SECTIONS) {
            throw new IllegalArgumentException("a filter has a rate of " + MIN_RATE_HZ + " to " + MAX_RATE_HZ
                    + " Hz, and at most " + MAX_SECTIONS + " sections");
        }
        if (!sections.stream().allMatch(Section::isStable)) {
            throw new IllegalArgumentException("the filter is not stable: a pole is on or outside the unit circle");
        }
    }

    public double gain(double hz) {
        double gain = 1;
        for (Section section : sections) {
            gain *= section.gain(2 * Math.PI * hz / rateHz);
        }
        return gain;
    }

    /** Angles at which to look for the peak: a logarithmic grid, and each pole's own. */
    public double[] probeAngles() {
        DoubleStream grid =
                IntStream.rangeClosed(0, GRID_POINTS).mapToDouble(i -> Math.PI * StrictMath.exp(-0.025 * i));
        DoubleStream poles = sections.stream()
                .filter(section -> section.a1() * section.a1() < 4 * section.a2())
                .mapToDouble(section -> StrictMath.acos(-section.a1() / 2 / section.poleRadius()));
        return DoubleStream.concat(grid, poles).toArray();
    }

    public double peakGain() {
        return Arrays.stream(probeAngles())
                .map(angle -> gain(angle * rateHz / 2 / Math.PI))
                .max()
                .orElseThrow();
    }

    public Cascade times(double gain) {
        List<Section> scaled = new ArrayList<>(sections.isEmpty() ? List.of(new Section(1, 0, 0, 0, 0)) : sections);
        scaled.set(0, scaled.get(0).times(gain));
        return new Cascade(rateHz, scaled);
    }

    /**
     * The filter for another rate. An allpass map keeps its order, its stability and its range of gains. Frequencies
     * are exact at a fortieth of the lower rate, and drift above it.
     */
    public Cascade atRate(int newRateHz) {
        if (newRateHz == rateHz) {
            return this;
        }
        double exact = Math.PI * Math.min(rateHz, newRateHz) / 40;
        double stretch = StrictMath.tan(exact / rateHz) / StrictMath.tan(exact / newRateHz);
        double c = (stretch - 1) / (stretch + 1);
        return new Cascade(
                newRateHz, sections.stream().map(section -> section.warped(c)).toList());
    }
}
