/** Puts a running instrument together from its configuration. */
@NullMarked
package pluckbox.firmware.internal.daemon;

import org.jspecify.annotations.NullMarked;
