/** Fits a whole instrument to recorded notes: strings, tables, wood, bloom and dynamics. */
@NullMarked
package pluckbox.dsp.internal.design.string.fit;

import org.jspecify.annotations.NullMarked;
