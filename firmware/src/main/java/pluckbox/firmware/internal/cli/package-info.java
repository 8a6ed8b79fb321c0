/** The command line. */
@NullMarked
package pluckbox.firmware.internal.cli;

import org.jspecify.annotations.NullMarked;
