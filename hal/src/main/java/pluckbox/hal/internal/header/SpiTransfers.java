package pluckbox.hal.internal.header;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongToIntFunction;
import pluckbox.hal.internal.system.Libc;

/**
 * Transfers on a spidev node that has been set up already. Pi4J's own makes 3.5 KB of garbage each time, which for
 * six pots is 5 MB a second, and a collection several times a second.
 */
public final class SpiTransfers implements Header.SpiDevice {
    /** SPI_IOC_MESSAGE(1), and the layout of its struct spi_ioc_transfer, from linux/spi/spidev.h. */
    private static final long ONE_MESSAGE = 0x4020_6B00L;

    private static final int SEND_AT = 0;
    private static final int RECEIVE_AT = 8;
    private static final int LENGTH_AT = 16;
    private static final int HERTZ_AT = 20;
    private static final int STRUCT_BYTES = 32;
    private static final int MOST_BYTES = 32;
    private static final int READ_WRITE_CLOSED_ON_EXEC = 2 | 0x8_0000;

    /** The struct, and then the data. */
    private final ByteBuffer memory =
            ByteBuffer.allocateDirect(STRUCT_BYTES + MOST_BYTES).order(ByteOrder.nativeOrder());

    private final long address = Pointer.nativeValue(Native.getDirectBufferPointer(memory));
    private final LongToIntFunction ioctl;

    /** {@code ioctl} takes the struct's address, and returns the bytes that were moved. */
    SpiTransfers(int hertz, LongToIntFunction ioctl) {
        this.ioctl = ioctl;
        memory.putLong(SEND_AT, address + STRUCT_BYTES)
                .putLong(RECEIVE_AT, address + STRUCT_BYTES)
                .putInt(HERTZ_AT, hertz);
    }

    /** The node stays open until the process ends. */
    public static SpiTransfers open(String node, int hertz) {
        int descriptor = Libc.open(node, READ_WRITE_CLOSED_ON_EXEC);
        return new SpiTransfers(hertz, struct -> Libc.ioctl(descriptor, ONE_MESSAGE, struct));
    }

    @Override
    public synchronized void exchange(byte[] bytes) throws IOException {
        memory.putInt(LENGTH_AT, bytes.length).put(STRUCT_BYTES, bytes);
        try {
            if (ioctl.applyAsInt(address) != bytes.length) {
                throw new IOException("SPI took part of a transfer");
            }
        } catch (LastErrorException e) {
            throw new IOException("SPI: " + e.getMessage(), e);
        }
        memory.get(STRUCT_BYTES, bytes);
    }
}
