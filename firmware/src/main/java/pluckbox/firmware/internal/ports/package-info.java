/** Finds MIDI ports and reads their bytes. */
@NullMarked
package pluckbox.firmware.internal.ports;

import org.jspecify.annotations.NullMarked;
