/** Measuring the engine on the machine at hand. */
@NullMarked
package pluckbox.firmware.internal.bench;

import org.jspecify.annotations.NullMarked;
