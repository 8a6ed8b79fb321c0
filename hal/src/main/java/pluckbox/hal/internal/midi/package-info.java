/** MIDI bytes from ports and files, and the one parser that reads them. */
@NullMarked
package pluckbox.hal.internal.midi;

import org.jspecify.annotations.NullMarked;
