/** The doctor's checks of the system and the board. */
@NullMarked
package pluckbox.firmware.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
