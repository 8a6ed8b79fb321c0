package pluckbox.hal.internal.header;

import java.io.IOException;

/** Access to the Pi's GPIO lines and buses. Any thread may open a line or device, and opening it again is harmless. */
public interface Header {
    /** A GPIO line by its BCM number, pulled up. */
    InputLine input(int gpio) throws IOException;

    /** A GPIO line by its BCM number, low at first. */
    OutputLine output(int gpio) throws IOException;

    /** The chip on one of SPI0's two selects, in mode 0 at 1 MHz. */
    SpiDevice spi(int select) throws IOException;

    /** The chip at a 7-bit address on I2C1. */
    I2cDevice i2c(int address) throws IOException;

    /** The clock by which signals on the header are timed. */
    long nanoTime();

    /** A line that is read. */
    interface InputLine {
        boolean isHigh() throws IOException;
    }

    /** A line that is driven. */
    interface OutputLine {
        void setHigh(boolean high) throws IOException;
    }

    /** A chip on SPI. */
    interface SpiDevice {
        /** Does one full-duplex transfer: sends the bytes, and overwrites them with those received. */
        void exchange(byte[] bytes) throws IOException;
    }

    /** A chip on I2C. Each call is one transaction, and fails if the chip does not acknowledge. */
    interface I2cDevice {
        void write(byte[] bytes, int count) throws IOException;

        void read(byte[] bytes) throws IOException;
    }
}
