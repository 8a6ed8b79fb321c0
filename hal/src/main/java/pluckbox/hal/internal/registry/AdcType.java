package pluckbox.hal.internal.registry;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import pluckbox.hal.internal.chip.Adc;
import pluckbox.hal.internal.chip.AdcSpec;
import pluckbox.hal.internal.header.Header;
import pluckbox.hal.internal.sim.SimulatedAdc;

/**
 * A registered ADC.
 *
 * @param simulator makes its simulator, given each channel's voltage as a fraction of the supply
 */
public record AdcType(AdcSpec spec, Driver driver, Function<IntToDoubleFunction, SimulatedAdc> simulator) {
    /** The constructor of a driver that scans the given channels, in that order. */
    public interface Driver {
        Adc create(Header header, int address, int[] channels);
    }
}
