/** From MIDI messages to the engine: the one path that rendering, the demo and the daemon share. */
@NullMarked
package pluckbox.firmware.internal.play;

import org.jspecify.annotations.NullMarked;
