/** The player's presets and live sound, and their saving. */
@NullMarked
package pluckbox.firmware.internal.state;

import org.jspecify.annotations.NullMarked;
