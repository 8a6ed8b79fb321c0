/** The interfaces between the firmware and its hardware. */
@NullMarked
package pluckbox.hal;

import org.jspecify.annotations.NullMarked;
