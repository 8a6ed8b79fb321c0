/** What the player is shown about MIDI: the last messages, and why the box is silent or out of tune. */
@NullMarked
package pluckbox.firmware.internal.monitor;

import org.jspecify.annotations.NullMarked;
