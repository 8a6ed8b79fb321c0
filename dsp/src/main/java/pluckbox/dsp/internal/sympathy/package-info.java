/** Strings that nobody plucks, and that ring along with the input or with the notes. */
@NullMarked
package pluckbox.dsp.internal.sympathy;

import org.jspecify.annotations.NullMarked;
