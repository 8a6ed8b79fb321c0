package pluckbox.dsp.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantiserTest {
    private static int[] quantised(int bits, int value) {
        int[] stereo = new int[200_000];
        Arrays.fill(stereo, value);
        new Quantiser(bits).apply(stereo, stereo.length / 2);
        return stereo;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.25, 0.5, -0.7})
    void ditherKeepsWhatIsBelowOneStepAndItsNoiseIsAlwaysTheSame(double steps) {
        double[] errors = Arrays.stream(quantised(16, (int) (steps * 65_536)))
                .mapToDouble(x -> x / 65_536.0 - steps)
                .toArray();
        assertEquals(0, Arrays.stream(errors).average().orElseThrow(), 0.005);
        assertEquals(0.25, Arrays.stream(errors).map(e -> e * e).average().orElseThrow(), 0.005);
    }

    @Test
    void silenceStaysSilentAndFullScaleDoesNotWrap() {
        assertTrue(Arrays.stream(quantised(16, 0)).allMatch(x -> x == 0));
        assertTrue(Arrays.stream(quantised(16, Integer.MAX_VALUE)).allMatch(x -> x >= 0x7FFE_0000));
        assertEquals(0x7FFF_FF00, quantised(24, Integer.MAX_VALUE)[0]);
        assertEquals(0x200, quantised(24, 0x180)[0]);
        assertEquals(0x181, quantised(32, 0x181)[0]);
    }
}
