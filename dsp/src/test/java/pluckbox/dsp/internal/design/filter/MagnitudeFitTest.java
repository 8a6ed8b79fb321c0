package pluckbox.dsp.internal.design.filter;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.testing.Yardstick;

class MagnitudeFitTest {
    private static FilterDesign tenPoints(FitMethod method) {
        return new GainFit(10_000, 1, 4, method, false).fit(FilterDesignTest.tenPoints(10_000), OptionalInt.of(512));
    }

    @Test
    void onTheTenPointsEachMethodIsBestByItsOwnMeasure() {
        FilterDesign log = tenPoints(FitMethod.LOG);
        FilterDesign chebyshev = tenPoints(FitMethod.CHEBYSHEV);
        for (FitMethod method : FitMethod.values()) {
            FilterDesign other = tenPoints(method);
            System.out.printf(
                    "figure: %s %.3f dB RMS, %.2f%% of power%n",
                    method, other.rmsErrorDb(), other.checks().powerErrorPercent());
            assertTrue(method == FitMethod.LOG || log.rmsErrorDb() < other.rmsErrorDb(), method.name());
            assertTrue(
                    method == FitMethod.CHEBYSHEV
                            || chebyshev.checks().powerErrorPercent()
                                    < other.checks().powerErrorPercent(),
                    method.name());
        }
    }

    /** By the alternation theorem, the best fit with n free parameters reaches its worst error n + 1 times. */
    @Test
    void theChebyshevErrorIsEquiripple() {
        Cascade filter = tenPoints(FitMethod.CHEBYSHEV).cascade();
        GainCurve curve = FilterDesignTest.tenPoints(10_000);
        double[] errors = IntStream.rangeClosed(0, 1_000)
                .mapToDouble(i -> Math.pow(filter.gain(5.0 * i), 2) - Math.pow(10, curve.decibelsAt(5.0 * i) / 10))
                .toArray();
        double worst = Signals.peak(errors);
        double[] signs = Arrays.stream(errors)
                .filter(error -> Math.abs(error) > 0.95 * worst)
                .map(Math::signum)
                .toArray();
        assertTrue(IntStream.range(1, signs.length)
                        .filter(i -> signs[i] != signs[i - 1])
                        .count()
                >= 6);
    }

    @ParameterizedTest
    @CsvSource({"LOG, 2, 3", "CHEBYSHEV, 2, 3", "LOG, 7, 5", "CHEBYSHEV, 4, 6"})
    void findsAKnownFilterInMinimumPhase(FitMethod method, int zeros, int poles) {
        RationalFilter truth = new RationalFilter(
                new double[] {0.2, -0.5, 0.15},
                Polynomials.multiply(new double[] {1, -1.7, 0.85}, new double[] {1, -0.6}));
        TreeMap<Double, Double> gains = new TreeMap<>();
        IntStream.rangeClosed(0, 60)
                .mapToDouble(i -> 24_000 * Math.pow(i / 60.0, 2))
                .forEach(hz -> gains.put(
                        hz,
                        Yardstick.decibels(
                                truth.response(2 * Math.PI * hz / 48_000).norm())));
        FilterDesign design =
                new GainFit(48_000, zeros, poles, method, false).fit(new GainCurve(gains, 48_000), OptionalInt.empty());
        double error =
                method == FitMethod.LOG ? design.rmsErrorDb() : design.checks().powerErrorPercent();
        assertTrue(error < (method == FitMethod.LOG ? 0.1 : 1), "error " + error);
        RationalFilter got = RationalFilter.of(design.cascade());
        assertTrue(got.b().length <= zeros + 1 && got.a().length <= poles + 1);
        Polynomials.roots(got.b()).forEach(zero -> assertTrue(zero.norm() < 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 2_000})
    void gainsTooJaggedForAnyTransformAreSmoothedAndFitted(int points) {
        Random random = new Random(points);
        TreeMap<Double, Double> gains = new TreeMap<>();
        IntStream.range(1, points)
                .mapToDouble(i -> 0.7 * Math.pow(30_000, (double) i / points))
                .forEach(hz -> gains.put(hz, -10 * Math.log10(hz) + 12 * random.nextGaussian()));
        FilterDesign design = new GainFit(48_000, 2, 2, FitMethod.EQUATION, false)
                .fit(new GainCurve(gains, 48_000), OptionalInt.empty());
        assertFalse(design.checks().phase().isAliased());
    }
}
