/** The fixed-point signal path. */
@NullMarked
package pluckbox.dsp.internal.fixed;

import org.jspecify.annotations.NullMarked;
