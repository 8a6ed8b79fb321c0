/** How keys, chords and patterns become plucks. */
@NullMarked
package pluckbox.dsp.internal.playing;

import org.jspecify.annotations.NullMarked;
