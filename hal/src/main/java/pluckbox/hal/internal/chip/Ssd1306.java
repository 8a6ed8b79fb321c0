package pluckbox.hal.internal.chip;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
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

    /** Under a millisecond at 400 kHz, so that a converter on the same bus never waits long. */
    private static final int CHUNK = 32;

    private final Header header;
    private final int address;
    private final int height;
    private final boolean flipped;
    private final byte[] shown;
    private final byte[] message = new byte[1 + CHUNK];
    private boolean ready;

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
        boolean fresh = !ready;
        ready = false;
        Header.I2cDevice chip = header.i2c(address);
        if (fresh) {
            setUp(chip);
        }
        for (int at = 0; at < shown.length; at += CHUNK) {
            if (fresh || !Arrays.equals(pages, at, at + CHUNK, shown, at, at + CHUNK)) {
                command(chip, COLUMN_RANGE, at % WIDTH, at % WIDTH + CHUNK - 1, PAGE_RANGE, at / WIDTH, at / WIDTH);
                message[0] = DATA;
                System.arraycopy(pages, at, message, 1, CHUNK);
                chip.write(message, message.length);
                System.arraycopy(pages, at, shown, at, CHUNK);
            }
        }
        // The idle command finds a display that was unplugged while the picture stood still.
        command(chip, fresh ? DISPLAY_ON : NO_OPERATION);
        ready = true;
    }

    @Override
    public void sleep() throws IOException {
        ready = false;
        command(header.i2c(address), DISPLAY_OFF);
    }

    private void setUp(Header.I2cDevice chip) throws IOException {
        command(chip, DISPLAY_OFF);
        command(chip, 0xD5, 0x80); // The usual clock.
        command(chip, 0xA8, height - 1); // The rows that are scanned,
        command(chip, 0xDA, height == 64 ? 0x12 : 0x02); // and how they are wired.
        command(chip, 0xD3, 0, 0x40); // No vertical offset.
        command(chip, 0x8D, 0x14); // The charge pump.
        command(chip, 0x20, 0x00); // Horizontal addressing.
        command(chip, flipped ? 0xA0 : 0xA1, flipped ? 0xC0 : 0xC8); // Modules mount the glass half a turn round.
        command(chip, 0x81, 0x7F, 0xA4, 0xA6); // Middle contrast; show the memory; 1 is lit.
    }

    private void command(Header.I2cDevice chip, int... bytes) throws IOException {
        message[0] = COMMANDS;
        for (int i = 0; i < bytes.length; i++) {
            message[i + 1] = (byte) bytes[i];
        }
        chip.write(message, bytes.length + 1);
    }
}
