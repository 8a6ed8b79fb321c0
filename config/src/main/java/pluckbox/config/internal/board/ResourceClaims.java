package pluckbox.config.internal.board;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;

/** Records which part uses each pin, address, channel and name. A second claim is an error that gives both lines. */
final class ResourceClaims {
    /** GPIO 0 and 1 are kept for a HAT's EEPROM. */
    private static final int FIRST_GPIO = 2;

    private static final int LAST_GPIO = 27;

    final SortedMap<Integer, String> pins = new TreeMap<>();
    private final Map<String, String> owners = new HashMap<>();

    void claim(String resource, String owner, TomlSection toml, String key) {
        String earlier = owners.putIfAbsent(resource, owner + " (line " + toml.line(key) + ")");
        if (earlier != null) {
            throw toml.error(key, resource + " of " + owner + " is already used by " + earlier + "; choose another");
        }
    }

    int gpio(String owner, TomlSection toml, String key) {
        int gpio = toml.text(key, text -> {
            String digits = text.replaceFirst("(?i)^(gpio|bcm) ?", "");
            return Numbers.wholeOr(
                    key + ", a GPIO number and not a place on the header,", digits, FIRST_GPIO, LAST_GPIO, 0);
        });
        pin(gpio, owner, toml, key);
        return gpio;
    }

    void pin(int gpio, String owner, TomlSection toml, String key) {
        claim("GPIO " + gpio, owner, toml, key);
        pins.put(gpio, owner);
    }

    /** Claims consecutive pins for a bus's signals. Pins that the bus already has are skipped, since chips share it. */
    void bus(int firstGpio, TomlSection toml, String key, String... signals) {
        for (int i = 0; i < signals.length; i++) {
            if (!signals[i].equals(pins.get(firstGpio + i))) {
                pin(firstGpio + i, signals[i], toml, key);
            }
        }
    }

    /** Claims both chip select pins, because the kernel's SPI driver takes both whichever one is wired. */
    void spi(int select, String owner, TomlSection adc) {
        bus(7, adc, "chip", "SPI CE1", "SPI CE0", "SPI MISO", "SPI MOSI", "SPI SCLK");
        claim("SPI select " + select, owner, adc, "select");
    }

    void i2c(int address, String owner, TomlSection toml, String key) {
        bus(2, toml, key, "I2C SDA", "I2C SCL");
        claim("I2C address 0x" + Integer.toHexString(address), owner, toml, key);
    }
}
