package pluckbox.hal.internal.chip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContactTest {
    private static final long MILLI = 1_000_000;

    /** Turns at 100 detents a second, to and fro. Each edge bounces for 1.2 ms; samples come every 0.5 to 0.8 ms. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void anEncoderLosesAndInventsNoStep(int quarters) {
        Random random = new Random(quarters);
        QuadratureDecoder decoder = new QuadratureDecoder(quarters, false, false, 0);
        long now = 0;
        long edge = 0;
        int place = 0;
        for (int run = 0; run < 200; run++) {
            int direction = random.nextBoolean() ? 1 : -1;
            int detents = 1 + random.nextInt(60);
            int counted = 0;
            for (int left = detents * quarters; left > 0; left--) {
                place += direction;
                long next = edge + 10 * MILLI / quarters + (left == 1 ? 10 * MILLI : 0);
                for (; now < next; now += MILLI / 2 + random.nextInt(300_000)) {
                    int seen = (now - edge < 1.2 * MILLI && random.nextBoolean() ? place - direction : place) & 3;
                    int step = decoder.sample(seen == 1 || seen == 2, seen >= 2, now);
                    assertTrue(step * direction >= 0, "a step backwards");
                    counted += step;
                }
                edge = next;
            }
            assertEquals(direction * detents, counted);
        }
    }

    @Test
    void aQuarterMissedInMidTurnStillCounts() {
        QuadratureDecoder decoder = new QuadratureDecoder(4, false, false, 0);
        int counted = 0;
        for (int place : new int[] {3, 2, 0, 3, 1, 0, 2, 1, 0}) {
            counted += decoder.sample(place == 1 || place == 2, place >= 2, 0);
        }
        assertEquals(-3, counted);
    }

    @Test
    void aSwitchAnswersItsFirstEdgeAndOnlyThat() {
        Random random = new Random(1);
        Debouncer contact = new Debouncer(20 * MILLI, false, 0);
        for (int sample = 0; sample < 20_000; sample++) {
            boolean pressed = sample / 100 % 2 == 0;
            boolean bounced = sample % 100 > 0 && sample % 100 < 30 && random.nextBoolean();
            assertEquals(sample % 100 == 0, contact.sample(pressed != bounced, sample * MILLI / 2));
            assertEquals(pressed, contact.isClosed());
        }
    }
}
