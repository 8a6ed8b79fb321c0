package pluckbox.hal.internal.chip;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pluckbox.hal.internal.header.Header;

/** Solomon Systech's OLED controller on I2C, with a panel of 128 by 64 or 32. One thread writes to it. */
public final class Ssd1306 implements Display {
    public static final DisplaySpec SPEC = new DisplaySpec("SSD1306", 0x3C, 0x3D, List.of(32, 64));

    private static final byte COMMANDS = 0x00;
    private static final byte DATA = 0x40;
    private static final int DISPLAY_OFF = 0xAE;
    private static final int DISPLAY_ON = 0xAF;
    private static final int NO_OPERATION = 0xE3;
    private static final int COLUMN_RANGE = 0x21;
    private static final int PAGE_RANGE = 0x22;

    /** Bytes per write. They take under 1 ms at 400 kHz, so an ADC on the same bus never waits long. */
    private static final int CHUNK_BYTES = 32;

    private final Header header;
    private final int address;
    private final int height;
    private final boolean flipped;
    private final byte[] shown;
    private final byte[] message = new byte[1 + CHUNK_BYTES];
    private Header.@Nullable I2cDevice device;
    private boolean initialised;

    public Ssd1306(Header header, int address, int height, boolean flipped) {
        this.header = header;
        this.address = address;
        this.height = height;
        this.flipped = flipped;
        shown = new byte[WIDTH * height / Byte.SIZE];
    }

    /** Sends only the chunks that have changed, unless the chip has to be initialised first. */
    @Override
    public void show(byte[] pages) throws IOException {
        boolean sendAll = !initialised;
        initialised = false;
        Header.I2cDevice chip = device();
        if (sendAll) {
            initialise(chip);
        }
        for (int at = 0; at < shown.length; at += CHUNK_BYTES) {
            if (sendAll || !Arrays.equals(pages, at, at + CHUNK_BYTES, shown, at, at + CHUNK_BYTES)) {
                setWindow(chip, at % WIDTH, at / WIDTH);
                message[0] = DATA;
                System.arraycopy(pages, at, message, 1, CHUNK_BYTES);
                chip.write(message, message.length);
                System.arraycopy(pages, at, shown, at, CHUNK_BYTES);
            }
        }
        // Sending a no-op detects an unplugged display even when the picture has not changed.
        command(chip, sendAll ? DISPLAY_ON : NO_OPERATION);
        initialised = true;
    }

    @Override
    public void sleep() throws IOException {
        initialised = false;
        command(device(), DISPLAY_OFF);
    }

    private void initialise(Header.I2cDevice chip) throws IOException {
        command(chip, DISPLAY_OFF);
        command(chip, 0xD5, 0x80); // The default clock divider.
        command(chip, 0xA8, height - 1); // Multiplex ratio: the number of rows.
        command(chip, 0xDA, height == 64 ? 0x12 : 0x02); // COM pin layout for this height.
        command(chip, 0xD3, 0, 0x40); // No vertical offset.
        command(chip, 0x8D, 0x14); // Enable the charge pump.
        command(chip, 0x20, 0x00); // Horizontal addressing.
        command(chip, flipped ? 0xA0 : 0xA1, flipped ? 0xC0 : 0xC8); // Modules are built rotated by 180 degrees.
        command(chip, 0x81, 0x7F, 0xA4, 0xA6); // Medium contrast, show the RAM, not inverted.
    }

    private Header.I2cDevice device() throws IOException {
        if (device == null) {
            device = header.i2c(address);
        }
        return device;
    }

    /** This and the next method run for every picture, so they take no array of arguments, which would be garbage. */
    private void setWindow(Header.I2cDevice chip, int column, int page) throws IOException {
        message[0] = COMMANDS;
        message[1] = (byte) COLUMN_RANGE;
        message[2] = (byte) column;
        message[3] = (byte) (column + CHUNK_BYTES - 1);
        message[4] = (byte) PAGE_RANGE;
        message[5] = (byte) page;
        message[6] = (byte) page;
        chip.write(message, 7);
    }

    private void command(Header.I2cDevice chip, int code) throws IOException {
        message[0] = COMMANDS;
        message[1] = (byte) code;
        chip.write(message, 2);
    }

    private void command(Header.I2cDevice chip, int... bytes) throws IOException {
        message[0] = COMMANDS;
        for (int i = 0; i < bytes.length; i++) {
            message[i + 1] = (byte) bytes[i];
        }
        chip.write(message, bytes.length + 1);
    }
}
