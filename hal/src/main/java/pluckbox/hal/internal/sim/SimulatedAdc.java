package pluckbox.hal.internal.sim;

/** The simulator of an ADC, on either bus. */
public interface SimulatedAdc {
    /** Connects it at an I2C address or SPI chip select. */
    void plugInto(SimulatedHeader header, int address);
}
