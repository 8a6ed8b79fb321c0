/** The border between control and audio rate: quantised coefficients, and the signal path that reads them. */
@NullMarked
package pluckbox.dsp.internal.signal;

import org.jspecify.annotations.NullMarked;
