package pluckbox.dsp.internal.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Yardstick;

class DesignTest {
    @ParameterizedTest
    @CsvSource({"22050, -1.99625899, 0.99715454", "48000, -1.99850272, 0.99869186"})
    void theAirModeHasItsWorkedCoefficients(int rate, double a1, double a2) {
        assertArrayEquals(new double[] {1, a1, a2}, InverseFilter.polynomial(104.98, 10, rate), 1e-8);
    }

    @Test
    void theInverseFilterIsAOverAContracted() {
        double[] a = InverseFilter.polynomial(104.98, 10, 48_000);
        double r = Math.exp(-Math.PI * 50 / 48_000);
        double[] expected = Arrays.copyOf(a, 4_000);
        for (int n = 1; n < expected.length; n++) {
            expected[n] -= a[1] * r * expected[n - 1] + (n > 1 ? a[2] * r * r * expected[n - 2] : 0);
        }
        double[] impulse = Arrays.copyOf(new double[] {1}, 4_000);
        assertArrayEquals(expected, InverseFilter.remove(impulse, new Mode(104.98, 10.498, 10.498, 50), 48_000), 1e-8);
    }

    @Test
    void minimumPhaseReflectsAZeroIntoTheCircle() {
        double[] response = Arrays.copyOf(new double[] {0, 0, 1, -2.5, 1}, 64);
        assertArrayEquals(
                Arrays.copyOf(new double[] {2, -2, 0.5}, 64),
                MinimumPhase.of(response).response(64),
                1e-9);
    }

    @Test
    void aModePeaksAtItsGainAndDampingShortensIt() {
        double[] response = ModalResponse.of(List.of(new Peak(200, 200, 0.5)), 48_000, 1 << 18);
        assertEquals(0.5, Yardstick.magnitude(response, 48_000, 200), 0.001);
        double[] damped = InverseFilter.damp(response, new Mode(200, 100, 200, 40), 48_000);
        assertEquals(1.1, Yardstick.decaySeconds(damped, 48_000, 200), 0.01);
    }

    @Test
    void theAirModeComesFirstThenTheLongestRingingWithQCapped() {
        assertEquals(
                List.of(List.of(100.0, 25.0, 30.0), List.of(210.0, 15.0, 15.0), List.of(550.0, 25.0, 60.0)),
                Arrays.stream(Bodies.SMALL.modes())
                        .map(mode -> List.of(mode.hz(), mode.q(), mode.measuredQ()))
                        .toList());
    }
}
