package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/** A measured impulse response, such as a cabinet's, as the target of a tone filter. Only its magnitude is used. */
public final class ImpulseResponse {
    /** Only this much after the start of a response is used. */
    public static final double MAX_SECONDS = 1;

    private static final double LOWEST_HZ = 20;
    private static final int POINTS_PER_OCTAVE = 48;
    private static final double SMOOTHING_OCTAVES = 1.0 / 16;
    private static final double RANGE_DB = 70;

    /** Sections are added until the RMS error is this low, since each one costs time on the audio thread. */
    private static final double ENOUGH_DB = 0.35;

    /** The response is scaled to a mean power gain of 0 dB in this band, unless its peak would exceed the limit. */
    private static final double LEVEL_FROM_HZ = 80;

    private static final double LEVEL_TO_HZ = 5_000;
    private static final double MAX_PEAK_DB = 9;

    private final double[] power;
    private final double binHz;
    private final double topHz;
    private final double gainDb;
    private final double peakDb;

    /** Throws a {@link DesignException} if the samples are silent. */
    public ImpulseResponse(double[] samples, int rateHz) {
        if (Signals.peak(samples) == 0) {
            throw new DesignException("it is silent; give an impulse response");
        }
        int size = Spectrum.sizeFor(Math.max(samples.length, Math.min(2 * rateHz, 1 << 18)));
        power = Spectrum.of(samples, size).power();
        binHz = (double) rateHz / size;
        topHz = Math.min(20_000, 0.46 * rateHz);
        peakDb = Arrays.stream(grid(LOWEST_HZ, topHz))
                .map(this::measuredDb)
                .max()
                .orElseThrow();
        double meanDb = Signals.decibels(Arrays.stream(grid(LEVEL_FROM_HZ, Math.min(topHz, LEVEL_TO_HZ)))
                .map(hz -> meanPower(hz, SMOOTHING_OCTAVES))
                .average()
                .orElseThrow());
        gainDb = Math.min(-meanDb, MAX_PEAK_DB - peakDb);
    }

    private static double[] grid(double fromHz, double toHz) {
        double ratio = RealTimeMath.exp2(1.0 / POINTS_PER_OCTAVE);
        return DoubleStream.iterate(fromHz, hz -> hz <= toHz, hz -> hz * ratio).toArray();
    }

    private double meanPower(double hz, double octaves) {
        double half = RealTimeMath.exp2(octaves / 2);
        double from = hz / half / binHz;
        double width = hz * half / binHz - from;
        int points = 4 + (int) width;
        return IntStream.range(0, points)
                .mapToDouble(i -> Signals.between(power, from + width * (i + 0.5) / points))
                .average()
                .orElseThrow();
    }

    private double measuredDb(double hz) {
        return Signals.decibels(meanPower(Math.min(hz, topHz), SMOOTHING_OCTAVES));
    }

    private double wantedDb(double hz) {
        return gainDb + Math.max(measuredDb(hz), peakDb - RANGE_DB);
    }

    /** The gain in dB that brings the response to the level at which it is played. */
    public double gainDb() {
        return gainDb;
    }

    /** The smoothed response as dB by Hz, for a fit of a chosen order. */
    public NavigableMap<Double, Double> gains() {
        NavigableMap<Double, Double> gains = new TreeMap<>();
        Arrays.stream(grid(LOWEST_HZ, topHz)).forEach(hz -> gains.put(hz, wantedDb(hz)));
        return gains;
    }

    /** The fit of least dB error, with as many sections as it needs. */
    public FilterDesign fit(int rateHz) {
        double[] hz = grid(LOWEST_HZ / 4, 0.499 * rateHz);
        double[] wantedDb = Arrays.stream(hz).map(this::wantedDb).toArray();
        double[] weights = new double[hz.length];
        Arrays.setAll(weights, i -> weight(hz[i]) * (wantedDb[i] > gainDb + peakDb - 45 ? 1 : 0.3));
        MagnitudeFit fit = new MagnitudeFit(Signals.times(hz, 2 * Math.PI / rateHz), wantedDb, weights);
        Cascade cascade = fit.grown(Cascade.MAX_SECTIONS, ENOUGH_DB).spectralFactor(rateHz);
        return FilterDesign.between(
                cascade,
                2 * LOWEST_HZ,
                Math.min(topHz, FilterDesign.topHz(rateHz)),
                f -> RealTimeMath.gainOfDecibels(wantedDb(f)));
    }

    /** A string has little power outside 60 Hz to 10 kHz, so errors there count less. */
    private static double weight(double hz) {
        return hz < LOWEST_HZ || hz > 16_000 ? 0.1 : hz < 60 || hz > 10_000 ? 0.3 : 1;
    }

    /** The mean power in dB of the twelfth octave around a frequency. */
    public double bandLevelDb(double hz) {
        return Signals.decibels(meanPower(hz, 1.0 / 12));
    }

    /** The highest frequency at which the response is known. */
    public double topHz() {
        return topHz;
    }
}
