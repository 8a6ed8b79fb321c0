package pluckbox.hal.internal.sim;

import java.io.IOException;
import java.util.Random;

/**
 * Simulates an SSD1306 on the usual module: control bytes, command decoder, display RAM with all three addressing
 * modes, and the resulting pixels. Scrolling and analog settings are accepted and ignored.
 */
public final class SimulatedSsd1306 implements SimulatedDisplay {
    private static final int WIDTH = 128;
    private static final int ROWS = 64;
    private static final int ONE_BYTE_FOLLOWS = 0x80;
    private static final int IS_DATA = 0x40;
    private static final int HORIZONTAL = 0;
    private static final int BY_PAGE = 2;

    private final int height;
    private final byte[] memory = new byte[WIDTH * ROWS / Byte.SIZE];
    private final int[] command = new int[7];
    private int commandBytes;
    private int addressing = BY_PAGE;
    private final Pointer column = new Pointer(WIDTH - 1);
    private final Pointer page = new Pointer(7);
    private int scannedRows = ROWS;
    private int startLine;
    private int offset;
    private boolean alternateRows = true;
    private boolean mirrored;
    private boolean scannedUpwards;
    private boolean chargePump;
    private boolean on;
    private boolean allLit;
    private boolean inverse;

    /** An address that wraps within its range. */
    private static final class Pointer {
        int first;
        int last;
        int at;

        Pointer(int last) {
            this.last = last;
        }

        void setRange(int newFirst, int newLast) {
            first = newFirst;
            last = newLast;
            at = newFirst;
        }

        /** Moves to the next address, and returns whether it wrapped. */
        boolean advance() {
            boolean wraps = at >= last;
            at = wraps ? first : at + 1;
            return wraps;
        }
    }

    /** The RAM starts with random contents, as a real chip's does. */
    public SimulatedSsd1306(int height) {
        this.height = height;
        new Random(height).nextBytes(memory);
    }

    @Override
    public synchronized void write(byte[] bytes, int count) {
        int at = 0;
        while (at < count) {
            int control = bytes[at++];
            int end = (control & ONE_BYTE_FOLLOWS) != 0 ? Math.min(count, at + 1) : count;
            for (; at < end; at++) {
                if ((control & IS_DATA) != 0) {
                    store(bytes[at]);
                } else {
                    decode(bytes[at] & 0xFF);
                }
            }
        }
    }

    @Override
    public void read(byte[] bytes) throws IOException {
        throw new IOException("an SSD1306 cannot be read over I2C");
    }

    private void store(byte data) {
        memory[page.at * WIDTH + column.at] = data;
        if (addressing == BY_PAGE) {
            column.at = (column.at + 1) % WIDTH;
        } else if ((addressing == HORIZONTAL ? column : page).advance()) {
            (addressing == HORIZONTAL ? page : column).advance();
        }
    }

    private void decode(int value) {
        command[commandBytes++] = value;
        int arguments = switch (command[0]) {
            case 0x20, 0x81, 0x8D, 0xA8, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB -> 1;
            case 0x21, 0x22, 0xA3 -> 2;
            case 0x29, 0x2A -> 5;
            case 0x26, 0x27 -> 6;
            default -> 0;
        };
        if (commandBytes > arguments) {
            commandBytes = 0;
            execute(command[0], command[1], command[2]);
        }
    }

    private void execute(int code, int first, int second) {
        switch (code) {
            case 0x20 -> addressing = first & 3;
            case 0x21 -> column.setRange(first & 0x7F, second & 0x7F);
            case 0x22 -> page.setRange(first & 7, second & 7);
            case 0x8D -> chargePump = (first & 4) != 0;
            case 0xA0, 0xA1 -> mirrored = code == 0xA1;
            case 0xA4, 0xA5 -> allLit = code == 0xA5;
            case 0xA6, 0xA7 -> inverse = code == 0xA7;
            case 0xA8 -> scannedRows = (first & 0x3F) + 1;
            case 0xAE, 0xAF -> on = code == 0xAF;
            case 0xC0, 0xC8 -> scannedUpwards = code == 0xC8;
            case 0xD3 -> offset = first & 0x3F;
            case 0xDA -> alternateRows = (first & 0x10) != 0;
            default -> executeWithInlineArgument(code);
        }
    }

    private void executeWithInlineArgument(int code) {
        if (code >> 6 == 1) {
            startLine = code & 0x3F;
        } else if (addressing == BY_PAGE && code < 0x18) {
            column.at = code < 0x10 ? (column.at & 0x70) | code : (column.at & 0x0F) | (code & 7) << 4;
        } else if (addressing == BY_PAGE && code >> 3 == 0xB0 >> 3) {
            page.at = code & 7;
        }
    }

    @Override
    public int height() {
        return height;
    }

    /** Every pixel is dark if the row settings are for another height, so that a wrong setup fails its test. */
    @Override
    public synchronized boolean isLit(int x, int y) {
        if (!on || !chargePump || scannedRows != height || alternateRows != (height == ROWS)) {
            return false;
        }
        int row = ((scannedUpwards ? y : height - 1 - y) + startLine + offset) % ROWS;
        int bits = memory[row / Byte.SIZE * WIDTH + (mirrored ? x : WIDTH - 1 - x)];
        return allLit || (((bits >> (row % Byte.SIZE)) & 1) != 0) != inverse;
    }
}
