package pluckbox.dsp.internal.design.body;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.design.InverseFilter;
import pluckbox.dsp.internal.design.ModalResponse;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.body.BodyOptions.Excitation;
import pluckbox.dsp.internal.design.body.BodyOptions.Preemphasis;
import pluckbox.dsp.internal.design.body.BodyOptions.Resonators;
import pluckbox.dsp.internal.input.BodyResponse;
import pluckbox.dsp.internal.math.Resampler;
import pluckbox.dsp.internal.reference.ReferenceResonator;
import pluckbox.dsp.internal.signal.ResonatorCoefficients;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Footprint;
import pluckbox.dsp.testing.Knocks;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class BodyFactoringTest {
    private static final BodyTarget HARMONIC = new ModalFigures(
                    List.of(
                            new Peak(110, 30, 1),
                            new Peak(220.5, 50, -1),
                            new Peak(331, 60, 0.7),
                            new Peak(770, 40, 1)),
                    new DenseModes(300, 12_000, 60, 10, -14, -2).peaks(),
                    List.of(new ModalFigures.Voicing(60, 0, 0)))
            .target()
            .levelled(0);

    private static Body build(TableWindow window, Preemphasis emphasis, Excitation excitation, Resonators resonators) {
        return BodyFactoring.of(HARMONIC, new BodyOptions(1_024, 4, 100, window, emphasis, excitation, resonators))
                .body();
    }

    @ParameterizedTest
    @CsvSource({
        "HANN, FLAT, TABLE, SERIES, 0.5",
        "EXPONENTIAL, LOUDNESS, TABLE, SERIES, 1",
        "HANN, NONE, TABLE, PARALLEL, 0.8",
        "HANN, FLAT, TABLE, PARALLEL4, 0.8",
        "HANN, FLAT, TABLE, LOOPS, 1",
        "HANN, FLAT, NOISE, SERIES, 4"
    })
    void eachKindMatchesItsTargetAndPlaysInFixedPoint(
            TableWindow window, Preemphasis emphasis, Excitation excitation, Resonators resonators, double mostDb)
            throws Exception {
        Body body = build(window, emphasis, excitation, resonators);
        assertEquals(excitation == Excitation.NOISE ? 0 : 1_024, body.tableSamples());
        assertEquals(
                resonators == Resonators.LOOPS ? 1 : 0,
                body.bodyFilter().loops().size());
        assertEquals(
                Map.of(Resonators.PARALLEL, 4, Resonators.PARALLEL4, 8).getOrDefault(resonators, 0),
                body.bodyFilter().bank().size());
        double[] wanted = Bands.levels(HARMONIC.response());
        double[] played = Bands.levels(BodyResponse.of(body, 48_000, 60));
        assertTrue(Bands.error(wanted, played) < mostDb, Bands.error(wanted, played) + " dB");
        assertEquals(0, Bands.offset(wanted, played), 0.5);

        for (int rate : new int[] {22_050, 96_000}) {
            double[] other =
                    Bands.levels(new Resampler(40).impulseResponse(BodyResponse.of(body, rate, 60), rate, 48_000));
            assertEquals(0, Bands.offset(played, other), 0.7);
            assertTrue(
                    Bands.error(played, other) < (excitation == Excitation.NOISE ? 2.5 : 0.5),
                    rate + ": " + Bands.error(played, other));
        }

        Patch patch = Patch.named("x").withBody(body).with(Parameter.WIDTH, 1);
        Take fixed = new Take(patch)
                .on(45, 20)
                .run(0.1)
                .on(57, 120)
                .run(0.3)
                .off(45)
                .off(57)
                .run(3);
        Take reference = new Take(EngineSettings.defaults().withReference(true), patch)
                .on(45, 20)
                .run(0.1)
                .on(57, 120)
                .run(0.3)
                .off(45)
                .off(57)
                .run(3);
        assertTrue(Yardstick.snr(reference.left(), fixed.left()) > 90);
        assertEquals(0, Yardstick.peak(fixed.left(3.2, 3.4)));
        assertTrue(Footprint.of(fixed.engine) <= fixed.engine.memoryBytes());
    }

    @Test
    void theUncutResidualThroughTheResonatorsIsTheInput() {
        double[] input = Knocks.target(Knocks.GUITAR).response();
        double[] signal = InverseFilter.removeAll(input, List.of(Bodies.SMALL.modes()));
        for (Mode mode : Bodies.SMALL.modes()) {
            ResonatorCoefficients coefficients = new ResonatorCoefficients();
            coefficients.tune(mode.hz(), mode.bandwidthHz(), mode.isolationHz(), 48_000);
            ReferenceResonator resonator = new ReferenceResonator();
            for (int n = 0; n < signal.length; n++) {
                double x = signal[n];
                signal[n] += resonator.inPhase();
                resonator.feed(coefficients, x);
            }
        }
        System.out.println("figure: residual through resonators " + Yardstick.snr(input, signal) + " dB");
        assertTrue(Yardstick.snr(input, signal) > 250);
    }

    private static double roundingNoiseDb(double[] table, Emphasis emphasis, double hz) {
        double[] noise = ExcitationTable.quantise(60, table, emphasis).response();
        Arrays.setAll(noise, n -> noise[n] - table[n]);
        return Signals.decibels(IntStream.range(-20, 20)
                .mapToDouble(k -> Math.pow(Yardstick.magnitude(noise, 48_000, hz + 47 * k), 2))
                .sum());
    }

    @Test
    void emphasisMovesTheRoundingNoiseAwayFromWhereItIsHeard() {
        double[] dull = ExcitationTable.faded(
                ModalResponse.of(List.of(new Peak(300, 3, 1, Math.PI / 2)), 48_000, 1_024), 1_024);
        assertTrue(roundingNoiseDb(dull, Emphasis.flattening(dull), 8_000)
                < roundingNoiseDb(dull, Emphasis.NONE, 8_000) - 15);
        assertTrue(roundingNoiseDb(dull, Emphasis.EQUAL_LOUDNESS, 4_000)
                < roundingNoiseDb(dull, Emphasis.EQUAL_LOUDNESS, 22_500) - 3);
        assertTrue(roundingNoiseDb(dull, Emphasis.EQUAL_LOUDNESS, 4_000)
                < roundingNoiseDb(dull, Emphasis.NONE, 4_000) - 5);
    }

    @Test
    void aBurstsHighsDieSooner() {
        double[] burst = new NoiseBurst(1, 1, 0.04, 0.02, 0.01).response(48_000);
        double[] early = Arrays.copyOf(burst, 240);
        double[] late = Arrays.copyOfRange(burst, 960, 1_200);
        assertTrue(1 - Emphasis.flattening(early).low()
                > 3 * (1 - Emphasis.flattening(late).low()));
    }

    @Test
    void aFewerModesAndALowerQAreHeeded() {
        Body body = BodyFactoring.of(Knocks.target(Knocks.GUITAR), BodyOptions.DEFAULTS.withSize(256, 2, 10))
                .body();
        assertEquals(2, body.modes().length);
        assertEquals(100, body.modes()[0].hz(), 1);
        assertEquals(10, body.modes()[0].q());
        assertEquals(30, body.modes()[0].measuredQ(), 3);
    }
}
