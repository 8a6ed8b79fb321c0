package pluckbox.hal.internal.registry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pluckbox.hal.internal.chip.Adc;
import pluckbox.hal.internal.chip.AdcSpec;
import pluckbox.hal.internal.chip.Display;
import pluckbox.hal.internal.sim.SimulatedDisplay;
import pluckbox.hal.internal.sim.SimulatedHeader;

/** Runs every registered driver against its own simulator, at each address that it claims to support. */
class ChipsTest {
    static List<AdcType> adcs() {
        return Chips.ADCS;
    }

    static List<DisplayType> displays() {
        return Chips.DISPLAYS;
    }

    @ParameterizedTest
    @MethodSource("adcs")
    void anAdcReadsEveryChannelAndNoticesWhenItIsUnplugged(AdcType type) throws IOException {
        AdcSpec spec = type.spec();
        assertSame(type, Chips.adc(spec.partNumber()));
        int[] channels = IntStream.range(0, spec.channels())
                .map(i -> spec.channels() - 1 - i)
                .toArray();
        for (int address = spec.firstAddress(); address <= spec.lastAddress(); address++) {
            double[] inputs = new Random(address).doubles(channels.length).toArray();
            double[] levels = new double[channels.length];
            SimulatedHeader header = new SimulatedHeader(System::nanoTime);
            Adc driver = type.driver().create(header, address, channels);
            assertThrows(IOException.class, () -> driver.scan(levels));
            type.simulator().apply(channel -> inputs[channel]).plugInto(header, address);
            driver.scan(levels);
            for (int i = 0; i < channels.length; i++) {
                assertEquals(inputs[channels[i]], levels[i], 1 / 250.0);
            }
            if (spec.bus() == AdcSpec.Bus.SPI) {
                header.unplugSpi(address);
            } else {
                header.unplugI2c(address);
            }
            assertThrows(IOException.class, () -> driver.scan(levels));
        }
    }

    @ParameterizedTest
    @MethodSource("displays")
    void aDisplayShowsAPictureEitherWayUpAndRecoversFromAPowerCut(DisplayType type) throws IOException {
        assertSame(type, Chips.display(type.spec().partNumber()));
        for (int address = type.spec().firstAddress(); address <= type.spec().lastAddress(); address++) {
            for (int height : type.spec().heights()) {
                assertTrue(height >= 32 && height % 8 == 0, "the screen has no layout for a height of " + height);
                exercise(type, address, height, false);
                exercise(type, address, height, true);
            }
        }
    }

    private static void exercise(DisplayType type, int address, int height, boolean flipped) throws IOException {
        SimulatedHeader header = new SimulatedHeader(System::nanoTime);
        Display driver = type.driver().create(header, address, height, flipped);
        byte[] pages = new byte[Display.WIDTH * height / 8];
        for (int powerUp = 0; powerUp < 2; powerUp++) {
            SimulatedDisplay simulator = type.simulator().apply(height);
            header.plugI2c(address, simulator);
            new Random(powerUp).nextBytes(pages);
            driver.show(pages);
            assertShows(pages, simulator, flipped);
            driver.sleep();
            assertShows(new byte[pages.length], simulator, flipped);
            driver.show(pages);
            header.unplugI2c(address);
            assertThrows(IOException.class, () -> driver.show(pages));
        }
    }

    private static void assertShows(byte[] pages, SimulatedDisplay simulator, boolean flipped) {
        for (int y = 0; y < simulator.height(); y++) {
            for (int x = 0; x < Display.WIDTH; x++) {
                boolean lit = flipped
                        ? simulator.isLit(Display.WIDTH - 1 - x, simulator.height() - 1 - y)
                        : simulator.isLit(x, y);
                assertEquals((pages[y / 8 * Display.WIDTH + x] >> y % 8 & 1) == 1, lit);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("adcs")
    void anAdcMakesNoGarbage(AdcType type) throws Throwable {
        SimulatedHeader header = new SimulatedHeader(System::nanoTime);
        Adc driver = type.driver().create(header, type.spec().firstAddress(), new int[] {0, 1});
        type.simulator().apply(channel -> 0.5).plugInto(header, type.spec().firstAddress());
        double[] levels = new double[2];
        assertEquals(0, leastGarbage(() -> driver.scan(levels)));
    }

    @ParameterizedTest
    @MethodSource("displays")
    void aDisplayMakesNoGarbage(DisplayType type) throws Throwable {
        SimulatedHeader header = new SimulatedHeader(System::nanoTime);
        int height = type.spec().heights().get(0);
        Display driver = type.driver().create(header, type.spec().firstAddress(), height, false);
        header.plugI2c(type.spec().firstAddress(), type.simulator().apply(height));
        byte[] pages = new byte[Display.WIDTH * height / 8];
        Random random = new Random(1);
        assertEquals(0, leastGarbage(() -> {
            random.nextBytes(pages);
            driver.show(pages);
        }));
    }

    /** The first rounds load classes. */
    private static long leastGarbage(Executable round) throws Throwable {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 5; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            round.execute();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }

    @Test
    void anUnregisteredChipGetsNoDriver() {
        assertThrows(IllegalArgumentException.class, () -> Chips.adc("NO-SUCH-ADC"));
        assertThrows(IllegalArgumentException.class, () -> Chips.display("NO-SUCH-DISPLAY"));
    }
}
