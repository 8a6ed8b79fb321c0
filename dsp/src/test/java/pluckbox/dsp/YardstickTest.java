package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.testing.Yardstick;

class YardstickTest {
    private static double[] tone(double hz, double t60) {
        return IntStream.range(0, 96_000)
                .mapToDouble(n -> Math.sin(2 * Math.PI * hz * n / 48_000) * Math.pow(10, -3 * n / 48_000.0 / t60))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {41.2, 440, 2093})
    void findsAKnownPitchAndDecay(double hz) {
        assertEquals(3, Yardstick.cents(tone(hz * Math.pow(2, 3 / 1200.0), 4), 48_000, hz), 0.01);
        assertEquals(4, Yardstick.decaySeconds(tone(hz, 4), 48_000, hz), 0.02);
    }

    @Test
    void findsAKnownNoiseAndASmallStep() {
        double[] tone = tone(220, 4);
        assertEquals(
                60, Yardstick.snr(tone, Arrays.stream(tone).map(x -> x * 1.001).toArray()), 0.01);
        assertTrue(Yardstick.clickDb(tone, 48_000) < -110);
        Arrays.setAll(tone, n -> tone[n] + (n > 9_000 ? 0.01 : 0));
        assertTrue(Yardstick.clickDb(tone, 48_000) > -52);
    }
}
