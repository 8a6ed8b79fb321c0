package pluckbox.firmware.internal.state;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AutosaverTest {
    private static final long SECOND = 1_000_000_000;

    private final Autosaver autosaver = new Autosaver(0);

    @Test
    void theLastSoundIsWrittenAtRestAndSeldom() {
        List<Long> writes = new ArrayList<>();
        for (long second = 0; second < 3_600; second++) {
            if (autosaver.isDue(1 + second / 4, second * SECOND)) {
                writes.add(second);
            }
        }
        assertEquals(2, writes.get(0));
        assertEquals(124, writes.size(), 1);
    }

    @Test
    void aPedalThatNeverRestsDelaysTheWriteByAMinute() {
        for (long second = 0; second <= 60; second++) {
            assertEquals(second == 60, autosaver.isDue(1 + second, second * SECOND));
        }
    }
}
