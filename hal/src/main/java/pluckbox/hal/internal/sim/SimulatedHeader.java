package pluckbox.hal.internal.sim;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import pluckbox.hal.internal.header.Header;

/**
 * A header with simulated parts wired to it. As on a real bus, a missing SPI chip reads as all ones, and a transfer to
 * a missing I2C chip fails.
 */
public final class SimulatedHeader implements Header {
    private final LongSupplier clock;
    private final AtomicLong skippedNanos = new AtomicLong();
    private final Map<Integer, InputLine> inputs = new ConcurrentHashMap<>();
    private final Map<Integer, Boolean> driven = new ConcurrentHashMap<>();
    private final Map<Integer, SpiDevice> spiChips = new ConcurrentHashMap<>();
    private final Map<Integer, I2cDevice> i2cChips = new ConcurrentHashMap<>();

    public SimulatedHeader(LongSupplier clock) {
        this.clock = clock;
    }

    public void wire(int gpio, InputLine line) {
        inputs.put(gpio, line);
    }

    public void plugSpi(int select, SpiDevice chip) {
        spiChips.put(select, chip);
    }

    public void plugI2c(int address, I2cDevice chip) {
        i2cChips.put(address, chip);
    }

    public void unplugSpi(int select) {
        spiChips.remove(select);
    }

    public void unplugI2c(int address) {
        i2cChips.remove(address);
    }

    public boolean isDrivenHigh(int gpio) {
        return driven.getOrDefault(gpio, false);
    }

    /** Advances {@link #nanoTime} without waiting. */
    public void skip(long nanos) {
        skippedNanos.addAndGet(nanos);
    }

    @Override
    public long nanoTime() {
        return clock.getAsLong() + skippedNanos.get();
    }

    @Override
    public InputLine input(int gpio) {
        return inputs.getOrDefault(gpio, () -> true);
    }

    @Override
    public OutputLine output(int gpio) {
        return high -> driven.put(gpio, high);
    }

    @Override
    public SpiDevice spi(int select) {
        return bytes -> spiChips.getOrDefault(select, floating -> Arrays.fill(floating, (byte) 0xFF))
                .exchange(bytes);
    }

    @Override
    public I2cDevice i2c(int address) {
        return new I2cDevice() {
            @Override
            public void write(byte[] bytes, int count) throws IOException {
                chipAt(address).write(bytes, count);
            }

            @Override
            public void read(byte[] bytes) throws IOException {
                chipAt(address).read(bytes);
            }
        };
    }

    private I2cDevice chipAt(int address) throws IOException {
        I2cDevice chip = i2cChips.get(address);
        if (chip == null) {
            throw new IOException("no acknowledge");
        }
        return chip;
    }
}
