/** What the daemon asks of Linux and of its service manager. */
@NullMarked
package pluckbox.hal.internal.system;

import org.jspecify.annotations.NullMarked;
