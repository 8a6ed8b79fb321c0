package pluckbox.hal.internal.chip;

/**
 * The facts about one kind of ADC that a board file is checked against.
 *
 * @param partNumber as printed on the chip; a board file gives it in any letter case
 * @param firstAddress the lowest I2C address or SPI chip select, which is also the default
 * @param wiringNote a sentence for {@code pluckbox wiring}, or empty
 */
public record AdcSpec(String partNumber, Bus bus, int firstAddress, int lastAddress, int channels, String wiringNote) {
    /** The bus that the chip is on. */
    public enum Bus {
        SPI,
        I2C
    }
}
