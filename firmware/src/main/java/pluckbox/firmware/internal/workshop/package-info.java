/** The commands that make bodies and filters. They use the design mathematics, which the daemon never loads. */
@NullMarked
package pluckbox.firmware.internal.workshop;

import org.jspecify.annotations.NullMarked;
