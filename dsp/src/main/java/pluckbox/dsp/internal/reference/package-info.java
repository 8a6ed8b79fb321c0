/** The double-precision twin of the fixed-point signal path, written for plainness. */
@NullMarked
package pluckbox.dsp.internal.reference;

import org.jspecify.annotations.NullMarked;
