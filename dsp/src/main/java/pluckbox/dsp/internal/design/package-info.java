/** Offline design mathematics. The daemon never loads this package. */
@NullMarked
package pluckbox.dsp.internal.design;

import org.jspecify.annotations.NullMarked;
