/** What is played: a choice of sound, and MIDI or sound files as its source. */
@NullMarked
package pluckbox.firmware.internal.play;

import org.jspecify.annotations.NullMarked;
