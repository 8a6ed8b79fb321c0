/** Finds the plucks in a recording, and separates them from its noise and hum. */
@NullMarked
package pluckbox.dsp.internal.design.take;

import org.jspecify.annotations.NullMarked;
