/** A note from its pluck to its end: tuning, losses, excitation, and the memory that it takes. */
@NullMarked
package pluckbox.dsp.internal.voice;

import org.jspecify.annotations.NullMarked;
