/** The control socket, from both ends. */
@NullMarked
package pluckbox.firmware.internal.control;

import org.jspecify.annotations.NullMarked;
