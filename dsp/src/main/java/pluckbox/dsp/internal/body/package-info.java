/** A body as it is stored and played: short excitation tables and a few ringing modes. */
@NullMarked
package pluckbox.dsp.internal.body;

import org.jspecify.annotations.NullMarked;
