package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.InverseFilter;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/** A grid of frequencies within each of the {@link Bands}, fine enough to integrate the power response of a body. */
final class BandGrid {
    private static final int MIN_POINTS = 8;
    private static final int PADDING = 8;

    final int transformSize;
    final double[] hz;

    /** Band b has the points from {@code starts[b]} up to {@code starts[b + 1]}. */
    final int[] starts = new int[Bands.COUNT + 1];

    private final double[] cosines;
    private final double[] sines;

    BandGrid(int tableSamples) {
        transformSize = Spectrum.sizeFor(PADDING * Math.max(256, tableSamples));
        DoubleStream.Builder points = DoubleStream.builder();
        for (int band = 0; band < Bands.COUNT; band++) {
            double width = Bands.edgeHz(band + 1) - Bands.edgeHz(band);
            int count = Math.max(MIN_POINTS, (int) (width * transformSize / Knock.RATE_HZ / 3));
            for (int i = 0; i < count; i++) {
                points.add(Bands.edgeHz(band) + width * (i + 0.5) / count);
            }
            starts[band + 1] = starts[band] + count;
        }
        hz = points.build().toArray();
        cosines = Arrays.stream(hz)
                .map(f -> RealTimeMath.cos(2 * Math.PI * f / Knock.RATE_HZ))
                .toArray();
        sines = Arrays.stream(hz)
                .map(f -> RealTimeMath.sin(2 * Math.PI * f / Knock.RATE_HZ))
                .toArray();
    }

    double bin(int point) {
        return hz[point] * transformSize / Knock.RATE_HZ;
    }

    double[] ones() {
        return DoubleStream.generate(() -> 1).limit(hz.length).toArray();
    }

    /** A spectrum's power at each point, times {@code gains}. */
    double[] power(Spectrum spectrum, double[] gains) {
        double[] bins = spectrum.power();
        double[] power = new double[hz.length];
        double binsPerHz = (double) spectrum.size() / Knock.RATE_HZ;
        for (int i = 0; i < power.length; i++) {
            power[i] = Signals.between(bins, hz[i] * binsPerHz) * gains[i];
        }
        return power;
    }

    /** {@code gains} times the power gain of a resonator. */
    double[] withResonators(double[] gains, Mode mode) {
        double[] a = InverseFilter.polynomial(mode.hz(), mode.bandwidthHz(), Knock.RATE_HZ);
        double[] b = InverseFilter.polynomial(mode.hz(), mode.bandwidthHz() + mode.isolationHz(), Knock.RATE_HZ);
        double[] result = new double[hz.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = gains[i] * power(b, i) / power(a, i);
        }
        return result;
    }

    double[] withResonators(double[] gains, List<Mode> modes) {
        double[] result = gains;
        for (Mode mode : modes) {
            result = withResonators(result, mode);
        }
        return result;
    }

    private double power(double[] quadratic, int point) {
        double re = (1 + quadratic[2]) * cosines[point] + quadratic[1];
        double im = (1 - quadratic[2]) * sines[point];
        return re * re + im * im;
    }

    double[] means(double[] power) {
        double[] means = new double[Bands.COUNT];
        for (int band = 0; band < means.length; band++) {
            for (int i = starts[band]; i < starts[band + 1]; i++) {
                means[band] += power[i] / (starts[band + 1] - starts[band]);
            }
        }
        return means;
    }

    double[] levels(double[] table, double[] gains) {
        return Arrays.stream(means(power(Spectrum.of(table, transformSize), gains)))
                .map(Signals::decibels)
                .toArray();
    }
}
