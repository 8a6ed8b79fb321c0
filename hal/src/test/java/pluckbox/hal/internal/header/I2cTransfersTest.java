package pluckbox.hal.internal.header;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.hal.internal.system.Libc;

/** A plain file stands for the node, since the chip's address is set only when it is opened. */
class I2cTransfersTest {
    @TempDir
    Path folder;

    @Test
    void movesTheBytesAndReportsAShortTransfer() throws IOException {
        Path node = Files.write(folder.resolve("node"), new byte[] {1, 2, 3, 4, 5});
        I2cTransfers chip = new I2cTransfers(Libc.open(node.toString(), 2), "the chip");
        chip.write(new byte[] {9, 8, 7}, 2);
        byte[] read = new byte[2];
        chip.read(read);
        assertArrayEquals(new byte[] {3, 4}, read);
        assertArrayEquals(new byte[] {9, 8, 3, 4, 5}, Files.readAllBytes(node));
        assertEquals(
                "the chip took part of a transfer",
                assertThrows(IOException.class, () -> chip.read(read)).getMessage());
    }

    @Test
    void makesNoGarbage() throws IOException {
        I2cTransfers chip = new I2cTransfers(Libc.open("/dev/zero", 2), "the chip");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        byte[] bytes = new byte[129];
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 20; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            chip.write(bytes, bytes.length);
            chip.read(bytes);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertEquals(0, least);
    }
}
