/** The control socket: its server, its client and its requests. */
@NullMarked
package pluckbox.firmware.internal.ctl;

import org.jspecify.annotations.NullMarked;
