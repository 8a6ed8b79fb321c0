package pluckbox.dsp.internal.design.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.MinimumPhase;
import pluckbox.dsp.internal.design.ModalResponse;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.testing.Yardstick;

class FilterDesignTest {
    private static final AnalogFilter LOWPASS = new AnalogFilter(new double[] {4e7}, new double[] {1, 2_000, 4e7});

    static GainCurve tenPoints(int rate) {
        TreeMap<Double, Double> gains = new TreeMap<>();
        IntStream.range(0, 10).forEach(i -> gains.put(100 * Math.pow(30, i / 9.0), 2.0 * Math.min(i + 1, 10 - i)));
        return new GainCurve(gains, rate);
    }

    @Test
    void reproducesTheTenPointExample() {
        GainCurve curve = tenPoints(10_000);
        assertEquals(-2.35509, curve.decibelsAt(0), 1e-5);
        assertEquals(-2.23673, curve.decibelsAt(5_000), 1e-5);
        FilterDesign design = new GainFit(10_000, 1, 4, FitMethod.EQUATION, false).fit(curve, OptionalInt.of(512));
        RationalFilter filter = RationalFilter.of(design.cascade());
        assertArrayEquals(new double[] {1.46334, -1.38155}, filter.b(), 1e-5);
        assertArrayEquals(new double[] {1, -1.43895, 0.59034, -0.12420, 0.07794}, filter.a(), 1e-5);
        assertEquals(0.0224, design.checks().phase().timeAliasingPercent(), 1e-4);
        assertEquals(0.0925, design.checks().phase().cepstralAliasingPercent(), 1e-4);
        assertEquals(1.13, design.checks().wholeBandErrorDb(), 0.005);
    }

    @ParameterizedTest
    @EnumSource(FitMethod.class)
    void eachMethodFindsAKnownFilterAgain(FitMethod method) {
        boolean allPole = method == FitMethod.LP || method == FitMethod.KOPEC;
        RationalFilter truth = new RationalFilter(
                allPole ? new double[] {0.5} : new double[] {0.5, -0.2}, new double[] {1, -1.2, 0.7});
        double[] angles = IntStream.rangeClosed(0, 512)
                .mapToDouble(k -> Math.PI * k / 512)
                .toArray();
        Complex[] wanted = Arrays.stream(angles).mapToObj(truth::response).toArray(Complex[]::new);
        Spectrum spectrum = MinimumPhase.ofPower(Arrays.stream(wanted)
                        .mapToDouble(h -> h.norm() * h.norm())
                        .toArray())
                .spectrum();
        RationalFilter found = method.fit(
                spectrum,
                new EquationError(
                        angles, wanted, Arrays.stream(angles).map(angle -> 1).toArray()),
                1,
                2);
        assertArrayEquals(truth.a(), found.a(), 1e-6);
        assertArrayEquals(Arrays.copyOf(truth.b(), 2), Arrays.copyOf(found.b(), 2), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"EQUATION, 0.2", "STEIGLITZ, 0.3", "PRONY, 0.2", "PADE, 0.6", "LP, 2", "KOPEC, 2.5", "HANKEL, 0.7"})
    void onTheBarkAxisEachMethodFitsTheTenPointsAt48kHz(FitMethod method, double mostDb) {
        assertTrue(new GainFit(48_000, 8, 8, method, true)
                        .fit(tenPoints(48_000), OptionalInt.empty())
                        .worstErrorDb()
                < mostDb);
    }

    @Test
    void theBarkMapHasItsWorkedValues() {
        assertEquals(0.64613, BarkWarp.at(22_050).coefficient(), 1e-5);
        assertEquals(0.76602, BarkWarp.at(48_000).coefficient(), 1e-5);
        Complex warped = Polynomials.roots(new double[] {1, -1.9801, 0.9972}).stream()
                .filter(root -> root.getImaginary() > 0)
                .findFirst()
                .orElseThrow();
        Complex pole = BarkWarp.at(22_050).unwarp(warped);
        assertEquals(98.9, pole.getArgument() * 22_050 / 2 / Math.PI, 0.1);
        assertEquals(0.99969, pole.norm(), 1e-5);
    }

    @Test
    void anUnstablePoleIsReflectedAndOneOnTheCircleRefused() {
        RationalFilter unstable = new RationalFilter(new double[] {1}, new double[] {1, -2});
        assertArrayEquals(new double[] {1, -0.5}, unstable.stabilised().a());
        assertEquals(
                unstable.response(1).norm(), unstable.stabilised().response(1).norm(), 1e-12);
        assertThrows(
                DesignException.class,
                () -> new RationalFilter(new double[] {1}, new double[] {1, -1}).cascade(48_000, BarkWarp.NONE));
        assertThrows(DesignException.class, () -> new AnalogFilter(new double[] {1}, new double[] {1, 0, 4}));
    }

    @ParameterizedTest
    @EnumSource(Pickup.class)
    void aPickupOfOrderTenIsWithinSixHundredthsOfADecibel(Pickup pickup) {
        FilterDesign design = pickup.design(48_000, 10, 500);
        assertTrue(design.worstErrorDb() < 0.06);
        assertEquals(
                pickup == Pickup.VELOCITY ? 8 : 0.125,
                design.cascade().gain(4_000),
                0.005 * design.cascade().gain(4_000));
    }

    private static RationalFilter digitised(DigitiseMethod method, AnalogFilter analog) {
        return RationalFilter.of(
                method.digitise(analog, 10_000, OptionalDouble.of(1_000)).cascade());
    }

    @Test
    void aOnePoleLowpassHasItsTextbookForms() {
        AnalogFilter rc = new AnalogFilter(new double[] {1_000}, new double[] {1, 1_000});
        assertArrayEquals(
                new double[] {0.1}, digitised(DigitiseMethod.IMPULSE, rc).b(), 1e-12);
        assertArrayEquals(
                new double[] {1, -Math.exp(-0.1)},
                digitised(DigitiseMethod.IMPULSE, rc).a(),
                1e-12);
        assertArrayEquals(
                new double[] {1 / 11.0},
                digitised(DigitiseMethod.DIFFERENCE, rc).b(),
                1e-12);
        assertArrayEquals(
                new double[] {1, -10 / 11.0},
                digitised(DigitiseMethod.DIFFERENCE, rc).a(),
                1e-12);
    }

    @Test
    void impulseInvarianceCopesWithARepeatedPole() {
        RationalFilter filter =
                digitised(DigitiseMethod.IMPULSE, new AnalogFilter(new double[] {1e6}, new double[] {1, 2_000, 1e6}));
        assertArrayEquals(new double[] {0, 0.01 * Math.exp(-0.1)}, filter.b(), 1e-9);
    }

    @Test
    void bilinearAndMatchedAreExactWhereAskedAndOptimalZerosAreBestOverall() {
        Complex wanted = LOWPASS.response(1_000);
        assertEquals(
                0,
                digitised(DigitiseMethod.BILINEAR, LOWPASS)
                        .response(0.2 * Math.PI)
                        .subtract(wanted)
                        .norm(),
                1e-9);
        assertEquals(
                wanted.norm(),
                digitised(DigitiseMethod.MATCHED, LOWPASS)
                        .response(0.2 * Math.PI)
                        .norm(),
                1e-9);
        assertTrue(DigitiseMethod.OPTIMAL
                        .digitise(LOWPASS, 10_000, OptionalDouble.empty())
                        .worstErrorDb()
                < 0.3);
        assertTrue(DigitiseMethod.MATCHED
                        .digitise(LOWPASS, 10_000, OptionalDouble.empty())
                        .worstErrorDb()
                > 3);
    }

    @Test
    void aStateSpaceModelAndItsTransferFunctionGiveTheSameModes() {
        double[][] a = {{0, 1, 0}, {-4e7, -2_000, 0}, {0, 0, -500}};
        AnalogFilter model = AnalogFilter.ofStateSpace(a, new double[] {0, 1, 1}, new double[] {4e7, 0, -250}, 0.1);
        List<Peak> modes = model.modes();
        Peak pair = LOWPASS.modes().get(0);
        assertEquals(3, modes.size());
        assertEquals(Math.sqrt(4e7 - 1e6) / 2 / Math.PI, pair.hz(), 1e-9);
        assertArrayEquals(
                new double[] {pair.hz(), pair.q(), pair.gain(), -Math.PI / 2},
                new double[] {
                    modes.get(0).hz(),
                    modes.get(0).q(),
                    modes.get(0).gain(),
                    modes.get(0).phase()
                },
                1e-6);
        assertEquals(-0.5, modes.get(1).gain() * Math.cos(modes.get(1).phase()), 1e-6);
        assertTrue(model.errorDb(modes) < -200);
        assertEquals(
                model.response(700).norm(),
                Yardstick.magnitude(ModalResponse.of(modes, 48_000, 9_600), 48_000, 700),
                0.01);
    }
}
