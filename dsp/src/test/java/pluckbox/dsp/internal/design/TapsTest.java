package pluckbox.dsp.internal.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import pluckbox.dsp.internal.design.take.Taps;
import pluckbox.dsp.testing.Knocks;

class TapsTest {
    @Test
    void findsEachTapPastDcAndPassesOverTheClippedAndTheFeeble() {
        float[] x = Knocks.record(Knocks.GUITAR, 44_100, 1, 3, 0.25, 1, 0.9);
        for (int n = 0; n < x.length; n++) {
            x[n] = 0.5f * x[n] + 0.2f;
        }
        Taps taps = new Taps(x, 44_100);
        assertEquals(4, taps.count());
        assertEquals(2.1, taps.startSeconds(2), 0.005);
        assertTrue(taps.isClipped(0));
        assertEquals(2, taps.best());
        double[] knock = taps.knock(2).samples();
        assertEquals(
                0,
                Arrays.stream(knock, knock.length / 2, knock.length).average().orElseThrow(),
                1e-3);
    }

    @Test
    void refusesSilenceNoiseAndNextToNothing() {
        assertTrue(assertThrows(DesignException.class, () -> new Taps(new float[9_000], 48_000))
                .getMessage()
                .contains("silent"));
        assertThrows(DesignException.class, () -> new Taps(Knocks.record(Knocks.GUITAR, 48_000, 1, 0), 48_000));
        assertThrows(DesignException.class, () -> new Taps(new float[] {1, 0}, 48_000));
    }
}
