/** Control of all that follows the sum of the strings: the body, the effects and the bypass. */
@NullMarked
package pluckbox.dsp.internal.output;

import org.jspecify.annotations.NullMarked;
