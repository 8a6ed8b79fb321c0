/** Drivers for the converters and the display, and the decoding of bouncing contacts. */
@NullMarked
package pluckbox.hal.internal.chip;

import org.jspecify.annotations.NullMarked;
