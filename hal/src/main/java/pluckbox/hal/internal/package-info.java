/** What the audio and MIDI forms share. */
@NullMarked
package pluckbox.hal.internal;

import org.jspecify.annotations.NullMarked;
