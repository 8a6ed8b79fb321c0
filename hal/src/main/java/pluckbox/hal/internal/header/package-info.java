/** The Pi's 40-pin header: GPIO lines, SPI0 and I2C1, as interfaces and through Pi4J. */
@NullMarked
package pluckbox.hal.internal.header;

import org.jspecify.annotations.NullMarked;
