package pluckbox.hal.internal.registry;

import java.util.function.IntFunction;
import pluckbox.hal.internal.chip.Display;
import pluckbox.hal.internal.chip.DisplaySpec;
import pluckbox.hal.internal.header.Header;
import pluckbox.hal.internal.sim.SimulatedDisplay;

/**
 * A registered display.
 *
 * @param simulator makes its simulator, given the height in pixels
 */
public record DisplayType(DisplaySpec spec, Driver driver, IntFunction<SimulatedDisplay> simulator) {
    /** The constructor of a driver; {@code flipped} rotates the picture by 180 degrees. */
    public interface Driver {
        Display create(Header header, int address, int height, boolean flipped);
    }
}
