/** The daemon's life: start, ready, reload and stop, and what it tells systemd of them. */
@NullMarked
package pluckbox.firmware.internal.service;

import org.jspecify.annotations.NullMarked;
