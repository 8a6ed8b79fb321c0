package pluckbox.hal.internal.chip;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import pluckbox.hal.internal.header.Header;

/** Texas Instruments' four-channel, 16-bit converter on I2C. Each channel takes one conversion of 1.2 ms. */
public final class Ads1115 implements Adc {
    public static final AdcSpec SPEC = new AdcSpec("ADS1115", AdcSpec.Bus.I2C, 0x48, 0x4B, 4, "");

    private static final int CONVERSION_REGISTER = 0;
    private static final int CONFIG_REGISTER = 1;

    /**
     * The config word that starts a single conversion of AIN0 against ground, with a range of 4.096 V, at 860 samples a
     * second and with the comparator off. Bits 12 and 13 select the channel.
     */
    private static final int START = 0xC3E3;

    private static final int IDLE = 0x8000;
    private static final double COUNTS_AT_SUPPLY = 3.3 / 4.096 * 32_768;
    private static final long CONVERSION_NANOS = 1_000_000_000 / 860;

    /** The chip's oscillator may be 10% slow, so the driver polls at this interval for the end of a conversion. */
    private static final long POLL_NANOS = CONVERSION_NANOS / 10;

    private static final int MAX_POLLS = 20;

    private final Header header;
    private final int address;
    private final int[] channels;
    private final byte[] command = new byte[3];
    private final byte[] word = new byte[2];
    private Header.@Nullable I2cDevice device;

    public Ads1115(Header header, int address, int[] channels) {
        this.header = header;
        this.address = address;
        this.channels = channels.clone();
    }

    @Override
    public void scan(double[] levels) throws IOException {
        if (device == null) {
            device = header.i2c(address);
        }
        for (int i = 0; i < channels.length; i++) {
            levels[i] = Math.max(0, Math.min(1, convert(device, channels[i]) / COUNTS_AT_SUPPLY));
        }
    }

    private short convert(Header.I2cDevice chip, int channel) throws IOException {
        int config = START | channel << 12;
        command[0] = CONFIG_REGISTER;
        command[1] = (byte) (config >> 8);
        command[2] = (byte) config;
        chip.write(command, 3);
        int polls = 0;
        int status;
        do {
            LockSupport.parkNanos(polls == 0 ? CONVERSION_NANOS : POLL_NANOS);
            status = readWord(chip);
        } while ((status & IDLE) == 0 && ++polls < MAX_POLLS);
        // A chip that lost power during the conversion is also idle, but its config is reset and it has no result.
        if (status != config) {
            throw new IOException("it did not finish a conversion");
        }
        command[0] = CONVERSION_REGISTER;
        chip.write(command, 1);
        return (short) readWord(chip);
    }

    private int readWord(Header.I2cDevice chip) throws IOException {
        chip.read(word);
        return (word[0] & 0xFF) << 8 | (word[1] & 0xFF);
    }
}
