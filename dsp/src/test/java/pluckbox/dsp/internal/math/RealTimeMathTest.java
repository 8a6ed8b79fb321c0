package pluckbox.dsp.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class RealTimeMathTest {
    @Test
    void agreesWithTheLibrary() {
        for (double x = -7; x < 7; x += 0.001) {
            assertEquals(Math.atan2(x, Math.cos(7 * x) * 9), RealTimeMath.atan2(x, Math.cos(7 * x) * 9), 1e-12);
            assertEquals(Math.sin(x), RealTimeMath.sin(x), 2e-15);
            assertEquals(Math.cos(x), RealTimeMath.cos(x), 2e-15);
            assertEquals(1, RealTimeMath.exp2(x) / Math.pow(2, x), 2e-15);
        }
    }
}
