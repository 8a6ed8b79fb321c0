/** What a parameter can be: its range and taper, and the choices of those that name one. */
@NullMarked
package pluckbox.dsp.internal.parameter;

import org.jspecify.annotations.NullMarked;
