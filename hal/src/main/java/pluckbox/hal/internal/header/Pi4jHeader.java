package pluckbox.hal.internal.header;

import com.pi4j.Pi4J;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.context.Context;
import com.pi4j.io.IOType;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The real header, through Pi4J: gpiod for lines, linuxfs to set SPI up. The providers are named explicitly, because
 * Pi4J's auto-detection can fall back to mocks. Lines are polled, because Pi4J's listeners may never start, and do not
 * keep the order of edges on an encoder's two lines. Everything stays open until the process ends.
 */
public final class Pi4jHeader implements Header {
    /** Pi4J keeps the GPIO chip in a singleton, so there is one header in a process. */
    public static final Pi4jHeader INSTANCE = new Pi4jHeader();

    private static final int SPI_HZ = 1_000_000;
    private static final int I2C_BUS = 1;

    private final Map<Integer, InputLine> inputs = new HashMap<>();
    private final Map<Integer, OutputLine> outputs = new HashMap<>();
    private final Map<Integer, SpiDevice> spiDevices = new HashMap<>();
    private final Map<Integer, I2cDevice> i2cDevices = new HashMap<>();

    /** Lines and buses have separate contexts, so that the buses still work if the GPIO chip will not open. */
    private @Nullable Context lines;

    private @Nullable Context buses;

    private Pi4jHeader() {}

    @Override
    public synchronized InputLine input(int gpio) throws IOException {
        Context context = lines();
        return open(inputs, gpio, "GPIO " + gpio, key -> {
            release(context, gpio, outputs);
            context.create(DigitalInput.newConfigBuilder(context)
                    .id(idOf(gpio))
                    .address(gpio)
                    .pull(PullResistance.PULL_UP)
                    .build());
            // Read the gpiod line directly: the provider's state() allocates, and this runs thousands of times a
            // second.
            GpioLine line = GpioDContext.getInstance().getOrOpenLine(gpio);
            return () -> {
                try {
                    return line.getValue() != 0;
                } catch (RuntimeException e) {
                    throw failure("GPIO " + gpio, e);
                }
            };
        });
    }

    @Override
    public synchronized OutputLine output(int gpio) throws IOException {
        Context context = lines();
        return open(outputs, gpio, "GPIO " + gpio, key -> {
            release(context, gpio, inputs);
            context.create(DigitalOutput.newConfigBuilder(context)
                    .id(idOf(gpio))
                    .address(gpio)
                    .initial(DigitalState.LOW)
                    .build());
            // As with an input, the provider's state() allocates.
            GpioLine line = GpioDContext.getInstance().getOrOpenLine(gpio);
            return high -> {
                try {
                    line.setValue(high ? 1 : 0);
                } catch (RuntimeException e) {
                    throw failure("GPIO " + gpio, e);
                }
            };
        });
    }

    /** Closes a line that is open in the other direction, since a reloaded board may swap an input for an output. */
    private static void release(Context context, int gpio, Map<Integer, ?> others) {
        if (others.remove(gpio) != null) {
            context.shutdown(idOf(gpio));
        }
    }

    private static String idOf(int gpio) {
        return "pluckbox-gpio" + gpio;
    }

    @Override
    public synchronized SpiDevice spi(int select) throws IOException {
        String node = "/dev/spidev0." + select;
        requireNode(node, "SPI", "spi");
        return open(spiDevices, select, node, key -> {
            buses().create(Spi.newConfigBuilder(buses())
                    .id("pluckbox-spi" + select)
                    .bus(SpiBus.BUS_0)
                    .chipSelect(SpiChipSelect.getByNumber(select))
                    .address(select)
                    .mode(SpiMode.MODE_0)
                    .baud(SPI_HZ)
                    .build());
            return SpiTransfers.open(node, SPI_HZ);
        });
    }

    @Override
    public synchronized I2cDevice i2c(int address) throws IOException {
        requireNode("/dev/i2c-" + I2C_BUS, "I2C", "i2c");
        String name = "I2C address 0x" + Integer.toHexString(address);
        return open(i2cDevices, address, name, key -> I2cTransfers.open("/dev/i2c-" + I2C_BUS, address, name));
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    private Context lines() throws IOException {
        if (lines == null) {
            if (!BoardInfoHelper.runningOnRaspberryPi()) {
                throw new IOException("this is not a Raspberry Pi that Pi4J knows; --board sim needs none");
            }
            try {
                lines = Pi4J.newContextBuilder()
                        .add(GpioDDigitalInputProvider.newInstance(), GpioDDigitalOutputProvider.newInstance())
                        .build();
            } catch (RuntimeException | LinkageError e) {
                throw failure("the GPIO chip", e);
            }
        }
        if (!lines.providers().exists(IOType.DIGITAL_INPUT)) {
            lines = null;
            throw new IOException("the GPIO chip would not open; the user must be in the group gpio");
        }
        return lines;
    }

    private Context buses() {
        if (buses == null) {
            buses = Pi4J.newContextBuilder()
                    .add(LinuxFsSpiProvider.newInstance())
                    .build();
        }
        return buses;
    }

    private static void requireNode(String node, String bus, String group) throws IOException {
        if (!Files.isWritable(Path.of(node))) {
            throw new IOException(
                    Files.exists(Path.of(node))
                            ? node + " may not be opened; the user must be in the group " + group
                            : node + " is missing; turn " + bus + " on in config.txt");
        }
    }

    private static <T> T open(Map<Integer, T> opened, int key, String name, Function<Integer, T> opener)
            throws IOException {
        try {
            return opened.computeIfAbsent(key, opener);
        } catch (RuntimeException | LinkageError e) {
            throw failure(name, e);
        }
    }

    private static IOException failure(String name, Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new IOException(name + ": " + cause.getMessage(), thrown);
    }
}
