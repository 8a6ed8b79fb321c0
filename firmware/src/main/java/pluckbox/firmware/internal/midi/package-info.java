/** What MIDI messages mean: keys, pedals, controllers, MPE and program changes. */
@NullMarked
package pluckbox.firmware.internal.midi;

import org.jspecify.annotations.NullMarked;
