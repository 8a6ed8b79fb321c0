/** The front panel: pots, encoders and switches change the sound, and LEDs and a display show its state. */
@NullMarked
package pluckbox.firmware.internal.panel;

import org.jspecify.annotations.NullMarked;
