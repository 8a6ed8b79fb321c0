/** What helps to build a box: its wiring, its boot files, and the doctor's checks. */
@NullMarked
package pluckbox.firmware.internal.builder;

import org.jspecify.annotations.NullMarked;
