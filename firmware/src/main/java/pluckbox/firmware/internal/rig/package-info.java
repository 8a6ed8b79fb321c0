/** All the parts of a running instrument, built from one reading of the configuration. */
@NullMarked
package pluckbox.firmware.internal.rig;

import org.jspecify.annotations.NullMarked;
