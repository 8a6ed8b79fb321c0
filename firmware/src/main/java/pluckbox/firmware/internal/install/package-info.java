/** What a builder needs to set a board up: its wiring and the Pi's boot files. */
@NullMarked
package pluckbox.firmware.internal.install;

import org.jspecify.annotations.NullMarked;
