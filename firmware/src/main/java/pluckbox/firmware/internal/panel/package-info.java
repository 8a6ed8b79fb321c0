/** The front panel: from readings of pots and contacts to changes of the sound, and from the sound to lights and display. */
@NullMarked
package pluckbox.firmware.internal.panel;

import org.jspecify.annotations.NullMarked;
