package pluckbox.config.internal.sound;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import pluckbox.config.BadInputException;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.testing.Bodies;

class BodyFileTest {
    private final byte[] bytes = BodyFile.encode(Bodies.SMALL);

    @Test
    void aBodyComesBackWhole() {
        Body body = BodyFile.decode(bytes, "x");
        assertArrayEquals(Bodies.SMALL.modes(), body.modes());
        assertArrayEquals(Bodies.SMALL.tables()[1].response(), body.tables()[1].response());
        assertEquals(84, body.tables()[1].note());
    }

    @Test
    void anyCutOrFlippedBitIsRefused() {
        for (int i = 0; i < bytes.length; i++) {
            byte[] cut = Arrays.copyOf(bytes, i);
            byte[] flipped = bytes.clone();
            flipped[i] ^= (byte) (1 << i % 8);
            assertThrows(BadInputException.class, () -> BodyFile.decode(cut, "x"));
            assertThrows(BadInputException.class, () -> BodyFile.decode(flipped, "x"));
        }
    }

    @Test
    void aNewerVersionIsRefusedByName() {
        bytes[8] = 9;
        assertTrue(assertThrows(BadInputException.class, () -> BodyFile.decode(bytes, "x"))
                .getMessage()
                .contains("version 9"));
    }
}
