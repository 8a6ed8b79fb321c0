/** Writes JSON. */
@NullMarked
package pluckbox.firmware.internal.json;

import org.jspecify.annotations.NullMarked;
