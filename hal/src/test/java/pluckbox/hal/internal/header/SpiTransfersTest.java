package pluckbox.hal.internal.header;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import pluckbox.hal.internal.sim.SimulatedMcp3008;

class SpiTransfersTest {
    @Test
    void theStructIsAsTheKernelReadsIt() throws IOException {
        SimulatedMcp3008 chip = new SimulatedMcp3008(channel -> channel / 8.0);
        SpiTransfers spi = new SpiTransfers(1_000_000, address -> {
            Pointer struct = new Pointer(address);
            assertEquals(List.of(1_000_000, 0L), List.of(struct.getInt(20), struct.getLong(24)));
            byte[] bytes = struct.getPointer(0).getByteArray(0, struct.getInt(16));
            chip.exchange(bytes);
            struct.getPointer(8).write(0, bytes, 0, bytes.length);
            return bytes.length;
        });
        byte[] frame = {1, (byte) 0xD0, 0};
        spi.exchange(frame);
        assertEquals(640, (frame[1] & 3) << 8 | (frame[2] & 0xFF));
    }

    @Test
    void aNodeThatIsNotSpiFails() {
        assertThrows(IOException.class, () -> SpiTransfers.open("/dev/null", 1).exchange(new byte[3]));
    }
}
