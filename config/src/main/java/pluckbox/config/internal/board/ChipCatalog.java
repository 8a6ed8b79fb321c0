package pluckbox.config.internal.board;

import java.util.List;
import java.util.ServiceLoader;

/**
 * The chips that a board file may name. They are registered beside their drivers in {@code hal}, which this module may
 * not depend on, so the firmware supplies the catalog as a {@link ServiceLoader} service.
 */
public interface ChipCatalog {
    /** An ADC. On SPI its addresses are chip selects. The first address is the default. */
    record AdcChip(String partNumber, boolean onSpi, int firstAddress, int lastAddress, int channels) {
        /** The key of an {@code [[adc]]} table that gives the address. */
        String addressKey() {
            return onSpi ? "select" : "address";
        }
    }

    /** An I2C display. The first address and the greatest height are the defaults. */
    record DisplayChip(String partNumber, int firstAddress, int lastAddress, List<Integer> heights) {}

    List<AdcChip> adcs();

    /** The first is the default. */
    List<DisplayChip> displays();

    static ChipCatalog installed() {
        return ServiceLoader.load(ChipCatalog.class, ChipCatalog.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no ChipCatalog service is on the class path"));
    }
}
