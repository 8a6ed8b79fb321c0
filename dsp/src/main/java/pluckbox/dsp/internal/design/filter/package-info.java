/** Tone filters, from measured gains and from analog models. */
@NullMarked
package pluckbox.dsp.internal.design.filter;

import org.jspecify.annotations.NullMarked;
